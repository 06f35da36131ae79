<%-- The figure is that of the benchmark of links in docs/benchmarks.md. --%>
An unmarked edge is seldom a real connection. In simulations with up to four true links, under 1 in
100 of the strong unmarked edges is one, and recordings with no link have as many such edges.
'crosstalk links' finds the connections that pass a test.
