export type { Delay, Ending, Fault, FaultHandle, HeaderChanges, RequestMatch } from './faults.js';
export type { LinkShape } from './link.js';
export { type FaultProxy, type FaultProxyOptions, startFaultProxy } from './proxy.js';
export type { ProxiedOperation, ProxiedRequest } from './request.js';
