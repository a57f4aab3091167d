package fit

import (
	"cmp"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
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

// robustSystems is the fewest systems for which the robust variance is used alone.
const robustSystems = 10

// Trends tests histories for a trend, and counts their failures by age.
func Trends(histories []History) (Trend, error) {
	timelines, err := newTimelines(histories)
	if err != nil {
		return Trend{}, err
	}
	t := Trend{Laplace: laplace(timelines), Robust: len(timelines) >= robustSystems}
	t.P = math.Erfc(math.Abs(t.Laplace) / math.Sqrt2)
	t.MCF = meanCumulative(timelines, t.Robust)
	return t, nil
}

// laplace is the statistic of the Laplace trend test, Σ(t - middle)/√Σ(span²/12) over the failures, each in
// the span that its system was watched. A failure that ended its history is not free to fall anywhere, and
// does not count.
func laplace(timelines []timeline) float64 {
	var sum, variance float64
	for _, t := range timelines {
		span := t.end() - t.start
		for i, s := range t.stops {
			failures := s.failures
			if !t.timeTruncated && i == len(t.stops)-1 {
				failures = max(0, failures-1)
			}
			sum += failures * (s.age - t.start - span/2)
			variance += failures * span * span / 12
		}
	}
	return sum / math.Sqrt(variance)
}

// fleetEvent is a failure of a system, or the start or the end of watching it.
type fleetEvent struct {
	age, failures float64
	kind, system  int32
}

// The kinds of fleetEvent, in their order at one age.
const (
	fails = iota
	leaves
	enters
)

func fleetEvents(timelines []timeline) []fleetEvent {
	var events []fleetEvent
	for i, t := range timelines {
		system := int32(i)
		events = append(events, fleetEvent{t.start, 0, enters, system}, fleetEvent{t.end(), 0, leaves, system})
		for _, s := range t.stops {
			if s.failures > 0 {
				events = append(events, fleetEvent{s.age, s.failures, fails, system})
			}
		}
	}
	slices.SortFunc(events, func(a, b fleetEvent) int { return cmp.Or(cmp.Compare(a.age, b.age), int(a.kind-b.kind)) })
	return events
}

// meanCumulative is Nelson's estimator: it adds d/n at each age with d failures among n systems. Its bounds
// are normal on the logarithm.
//
// The Poisson variance is Σ d/n². Lawless and Nadeau's is the sum over systems of (own - poisson)², where own
// starts at the Poisson variance when watching begins, and gains 1/n at each of the system's failures. Running
// sums of own and of its square give that at each age without a pass over the systems.
func meanCumulative(timelines []timeline, robust bool) []Step {
	var steps []Step
	var mean, poisson float64
	var watched, sum, squares float64 // the systems under watch, and their Σ own and Σ own²
	var departed float64              // the variance from systems that are no longer watched
	owns := make([]float64, len(timelines))
	events := fleetEvents(timelines)
	for i, e := range events {
		own := owns[e.system]
		switch e.kind {
		case enters:
			own = poisson
			watched++
		case leaves:
			watched--
			sum -= own
			squares -= own * own
			departed += (own - poisson) * (own - poisson)
			continue
		case fails:
			sum -= own
			squares -= own * own
			own += e.failures / watched
			mean += e.failures / watched
			poisson += e.failures / (watched * watched)
		}
		owns[e.system] = own
		sum += own
		squares += own * own

		next := events[i+1] // the last event is a system that leaves
		if e.kind != fails || next.age == e.age && next.kind == fails {
			continue
		}
		variance := max(0, departed+squares-2*poisson*sum+watched*poisson*poisson)
		if !robust {
			variance = max(variance, poisson)
		}
		ratio := math.Exp(numeric.Z95 * math.Sqrt(variance) / mean)
		steps = append(steps, Step{e.age, mean, mean / ratio, mean * ratio})
	}
	return steps
}
