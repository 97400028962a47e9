const { plainKernels } = require("../../src/numeric/plain-kernels");
const { referenceCasesOn } = require("./suite");

referenceCasesOn(plainKernels);
