// The layouts and constants that most stages share, as the shaders declare them.
import { constants, structs } from '../../wgsl/bin.wgsl';

export { constants as WGSL, structs as STRUCTS };
