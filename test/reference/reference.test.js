const { simdKernels } = require("../../src/numeric/simd-kernels");
const { referenceCasesOn } = require("./suite");

referenceCasesOn(simdKernels);
