package fit

import (
	"cmp"
	"math"
	"slices"
)

// Step is a curve's value from one age on, with 95% bounds where it has them.
type Step struct{ Time, Value, Low, High float64 }

// Trend is what histories show before any model is assumed.
type Trend struct {
	// Laplace is standard normal if failures come at a steady rate, and is high if they come faster with
	// age. It and P, its two-sided probability, are NaN if each failure ended its history.
	Laplace, P float64
	// MCF is Nelson's mean cumulative function: the failures of one system up to each age.
	MCF []Step
	// Robust says that its bounds use only Lawless and Nadeau's variance, which lets systems differ. With
	// under ten systems that is too small, so Poisson's is taken where it is larger.
	Robust bool
}

// Trends tests histories for a trend, and counts their failures by age.
func Trends(histories []History) (Trend, error) {
	courses, err := arrange(histories)
	if err != nil {
		return Trend{}, err
	}
	t := Trend{Laplace: laplace(courses), Robust: len(courses) >= 10}
	t.P, t.MCF = math.Erfc(math.Abs(t.Laplace)/math.Sqrt2), meanCumulative(courses, t.Robust)
	return t, nil
}

// laplace is Σ(t - middle)/√Σ(span²/12) over the failures, each in the span that its system was
// watched. A failure that ended its history is not free to fall anywhere, and does not count.
func laplace(courses []course) float64 {
	var sum, variance float64
	for _, c := range courses {
		span := c.end() - c.start
		for i, s := range c.stops {
			if !c.closed && i == len(c.stops)-1 {
				s.failures = max(0, s.failures-1)
			}
			sum, variance = sum+s.failures*(s.age-c.start-span/2), variance+s.failures*span*span/12
		}
	}
	return sum / math.Sqrt(variance)
}

// meanCumulative adds d/n at each age with d failures among n systems. The robust variance is the sum
// over systems of (own - shared)², with own = Σ d_i/n and shared = Σ d/n² while the system is watched.
func meanCumulative(courses []course, robust bool) []Step {
	const fails, leaves, enters = 0, 1, 2 // the order at one age
	type change struct {
		age, failures float64
		kind, system  int32
	}
	var changes []change
	for i, c := range courses {
		changes = append(changes, change{c.start, 0, enters, int32(i)}, change{c.end(), 0, leaves, int32(i)})
		for _, s := range c.stops {
			if s.failures > 0 {
				changes = append(changes, change{s.age, s.failures, fails, int32(i)})
			}
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.age, b.age), int(a.kind-b.kind)) })
	var steps []Step
	var mean, shared, watched, sum, squares, gone float64 // sum and squares are of own, over those watched
	own := make([]float64, len(courses))
	for i, c := range changes {
		x := &own[c.system]
		if c.kind != enters {
			watched, sum, squares = watched-1, sum-*x, squares-*x**x
		}
		switch n := watched + 1; c.kind {
		case leaves:
			gone += (*x - shared) * (*x - shared)
			continue
		case enters:
			*x = shared
		case fails:
			*x, mean, shared = *x+c.failures/n, mean+c.failures/n, shared+c.failures/(n*n)
		}
		watched, sum, squares = watched+1, sum+*x, squares+*x**x
		if next := changes[i+1]; c.kind == fails && (next.age > c.age || next.kind != fails) {
			variance := max(0, gone+squares-2*shared*sum+watched*shared*shared)
			if !robust {
				variance = max(variance, shared)
			}
			width := math.Exp(z95 * math.Sqrt(variance) / mean)
			steps = append(steps, Step{c.age, mean, mean / width, mean * width})
		}
	}
	return steps
}
