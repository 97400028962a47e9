// jstat has no types of its own.
declare module "jstat" {
  const jStat: {
    mean(values: ArrayLike<number>): number;
    /** With `sample`, the divisor is n − 1. */
    stdev(values: ArrayLike<number>, sample?: boolean): number;
    /** The mean power of the values, standardised with divisor n. */
    stanMoment(values: ArrayLike<number>, power: number): number;
    corrcoeff(one: ArrayLike<number>, other: ArrayLike<number>): number;
  };
  export default jStat;
}
