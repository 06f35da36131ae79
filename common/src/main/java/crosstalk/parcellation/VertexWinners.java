package crosstalk.parcellation;

/** Which map wins each vertex, or which two tie there, once all maps have been entered. */
record VertexWinners(WinnerTakeAll contest, int mapCount, Rules rules) {
  int leader(int vertex) {
    return contest.leaders()[vertex];
  }

  int runnerUp(int vertex) {
    return contest.runnersUp()[vertex];
  }

  /** A value's z-score among all maps' values at a vertex, by the population's deviation. */
  double z(int vertex, double value) {
    double mean = contest.sums()[vertex] / mapCount;
    return (value - mean) / Math.sqrt(contest.squares()[vertex] / mapCount - mean * mean);
  }

  boolean isWon(int vertex) {
    float best = contest.best()[vertex];
    return z(vertex, best) >= rules.leastZ()
        && isClear(vertex)
        && best >= rules.halfMaximum() * contest.leaderPeaks()[vertex];
  }

  boolean isTied(int vertex) {
    return z(vertex, contest.second()[vertex]) >= rules.leastZ() && !isClear(vertex);
  }

  private boolean isClear(int vertex) {
    return z(vertex, contest.best()[vertex]) - z(vertex, contest.second()[vertex]) > rules.margin();
  }
}
