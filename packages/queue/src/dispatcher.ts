import { Heap } from './heap';
import type { SavedItem } from './items';

interface Ticket {
  item: SavedItem;
  priority: number;
  startAt: number;
}

const LONGEST_WAIT = 60_000;

/** Says which queued item is next. A ticket that an item's later changes outdated is dropped when it comes up. */
export class Dispatcher {
  private readonly current = new Map<string, Ticket>();
  private readonly scheduled = new Heap<Ticket>((left, right) => left.startAt < right.startAt);
  private readonly due = new Heap<Ticket>((left, right) =>
    left.priority === right.priority
      ? left.item.sequence < right.item.sequence
      : left.priority > right.priority,
  );

  get size(): number {
    return this.current.size;
  }

  offer(item: SavedItem): void {
    const ticket = { item, priority: item.priority, startAt: item.startAt?.getTime() ?? 0 };
    this.current.set(item.id, ticket);
    this.scheduled.push(ticket);
  }

  withdraw(id: string): void {
    this.current.delete(id);
  }

  take(now: number): SavedItem | undefined {
    for (
      let ticket = this.first(this.scheduled);
      ticket && ticket.startAt <= now;
      ticket = this.first(this.scheduled)
    ) {
      this.scheduled.pop();
      this.due.push(ticket);
    }
    const item = this.first(this.due)?.item;
    if (item) this.withdraw(item.id);
    return item;
  }

  /** Milliseconds until it is worth looking again. Timers do not follow the wall clock, so never long. */
  wait(now: number): number | undefined {
    const ticket = this.first(this.scheduled);
    return ticket && Math.min(LONGEST_WAIT, Math.max(0, ticket.startAt - now));
  }

  private first(heap: Heap<Ticket>): Ticket | undefined {
    while (heap.first && this.current.get(heap.first.item.id) !== heap.first) heap.pop();
    return heap.first;
  }
}
