package fit

import "gonum.org/v1/gonum/stat/distuv"

// Comparison is a likelihood-ratio test of whether groups of records differ.
type Comparison struct {
	Statistic float64 // twice what the log-likelihood gains when each group has its own parameters
	Degrees   int     // of freedom: the parameters that this adds
	P         float64 // the chance of so large a gain if the groups were alike, by the chi-squared distribution
}

// Compare tests the fits of two or more groups against one fit, of the same model, to all their records together.
func Compare(pooled *Estimate, groups []*Estimate) Comparison {
	gain := -pooled.LogLikelihood
	degrees := -pooled.fitted()
	for _, e := range groups {
		gain += e.LogLikelihood
		degrees += e.fitted()
	}
	c := Comparison{Statistic: max(0, 2*gain), Degrees: int(degrees), P: 1}
	if degrees > 0 {
		c.P = distuv.ChiSquared{K: degrees}.Survival(c.Statistic)
	}
	return c
}
