import { ShiftedIteration } from "./eigenvector";

export default class Eigenvector extends ShiftedIteration {}
