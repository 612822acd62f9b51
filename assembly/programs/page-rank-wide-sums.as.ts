/** Float32 ranks whose shares are added up in float64. */
import { PageRank } from "./page-rank";

export default class PageRankWideSums extends PageRank<f32, f64> {}
