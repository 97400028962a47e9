export const hpFilter = (): never => {
  throw new Error("x");
};
