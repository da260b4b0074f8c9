// Firefox looks for finished work every 100 ms, and at each submission.
import { device } from './device.ts';

setInterval(() => device.queue.submit([]), 5);
