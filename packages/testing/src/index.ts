export { type ConformanceCase, storeConformance } from './conformance';
export * from './proxy';
export * from './server';
