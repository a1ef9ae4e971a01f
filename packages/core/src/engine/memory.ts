/** A pool of equal blocks, so that moving bytes allocates nothing. */
export class Memory {
  private readonly spare: Uint8Array[] = [];

  constructor(
    readonly blockSize: number,
    readonly capacity: number,
  ) {}

  takeBlock(): Uint8Array {
    return this.spare.pop() ?? new Uint8Array(this.blockSize);
  }

  /** Only for a block that nothing can still write to. */
  returnBlock(block: Uint8Array): void {
    this.spare.push(block);
  }

  dropSpare(): void {
    this.spare.length = 0;
  }
}
