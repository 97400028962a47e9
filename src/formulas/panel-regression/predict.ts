export const predict = (): never => {
  throw new Error("x");
};
