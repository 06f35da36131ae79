package crosstalk.parcellation;

/** The outcome of a finished contest at each vertex. */
record VertexWinners(WinnerTakeAll contest, int entrants, Rules rules) {
  int leader(int vertex) {
    return contest.leaders()[vertex];
  }

  int runnerUp(int vertex) {
    return contest.runnersUp()[vertex];
  }

  /** A value's z-score among the entrants' at a vertex, by the population's deviation. */
  double z(int vertex, double value) {
    double mean = contest.sums()[vertex] / entrants;
    return (value - mean) / Math.sqrt(contest.squares()[vertex] / entrants - mean * mean);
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
