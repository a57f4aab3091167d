package fit

import "math"

// prior is a logistic distribution on one axis. Its tails fall more slowly than a normal's, so that a few sharp
// records overrule it. With the standard deviation uniformLogit it is uniform on the share whose logit it covers.
type prior struct{ mean, sd float64 }

const uniformLogit = math.Pi / 1.7320508075688772 // π/√3

// around is the prior of a logarithm, by the median of the number itself.
func around(median, sd float64) prior { return prior{math.Log(median), sd} }

func (p prior) logDensity(x float64) float64 {
	scale := p.sd / uniformLogit
	z := math.Abs(x-p.mean) / scale
	return -z - 2*math.Log1p(math.Exp(-z)) - math.Log(scale)
}

// independent returns the log-density of priors on the first axes, one each.
func independent(x point, priors ...prior) (sum float64) {
	for i, p := range priors {
		sum += p.logDensity(x[i])
	}
	return sum
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

func logit(share float64) float64 { return math.Log(share / (1 - share)) }
