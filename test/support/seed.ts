// Property tests draw the same cases on every run.
import fc from 'fast-check';

fc.configureGlobal({ seed: 256 });
