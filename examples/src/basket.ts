export const total = (cents: number[]): number => cents.reduce((sum, price) => sum + price, 0);
