package numeric

// Z95 is the normal deviate of two-sided 95% bounds. A log-likelihood falls by Z95²/2 at them.
const Z95 = 1.959963984540054
