package condition

import (
	"encoding/binary"
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// actionForecast is what lies ahead of a unit that is read in every period. Its tables are by the period, from 0.
type actionForecast struct {
	waiting []float64 // the chance that the policy has called for no action by the end of each
	regret  []float64 // the expected cost, over the policy's, of running on through all those before each
	worst   []float64 // the chance of being in the worst state, if the unit runs on

	action int       // the likeliest first action; running on if there is none
	belief []float64 // the mean one at which it is taken
}

const (
	maxForecastPeriods = 1000
	maxForecastWork    = 3_000_000 // in beliefs, times the numbers that a decision looks at
	maxBranches        = 150       // beliefs in one period
	branchCells        = 40        // of the grid on which beliefs merge, along the square root of each chance
	startCells         = 500       // of the grid on which units share a forecast
)

// branch is the histories of readings that lead to nearly the same belief.
type branch struct {
	belief  []float64
	chance  float64
	waiting float64 // the part of that chance in which the policy has called for no action yet
}

// gridKey names the cell of a belief. The square root makes the cells finer where a chance is small.
func gridKey(key []byte, belief []float64, cells float64) []byte {
	for _, p := range belief {
		key = binary.LittleEndian.AppendUint16(key, uint16(math.Round(cells*math.Sqrt(p))))
	}
	return key
}

// forecastFrom returns the forecast for a belief at which a decision is due. Units with nearly the same belief
// share one, which is made from the middle of their cell so that it does not depend on which came first.
func (r *planRule) forecastFrom(belief []float64) *actionForecast {
	made, _ := r.forecasts.LoadOrStore(string(gridKey(nil, belief, startCells)), sync.OnceValue(func() *actionForecast {
		middle := make([]float64, len(belief))
		for s, p := range belief {
			middle[s] = math.Pow(math.Round(startCells*math.Sqrt(p)), 2)
		}
		return r.forecast([]branch{{normalised(middle), 1, 1}})
	}))
	return made.(func() *actionForecast)()
}

// waitingAfterAction gives the chance that no other is called for within some periods of an action, taken at a belief.
func (r *planRule) waitingAfterAction(taken *action, belief []float64) func(periods float64) float64 {
	after := taken.predict(make([]float64, len(belief)), belief)
	var forecasts []*actionForecast
	var chances []float64
	for o := range taken.sensor {
		seen, chance := taken.sensor.observe(after, o)
		if chance > 0 {
			forecasts = append(forecasts, r.forecastFrom(seen))
			chances = append(chances, chance)
		}
	}
	return func(periods float64) (sum float64) {
		if periods < 1 {
			return 1
		}
		for i, f := range forecasts {
			sum += chances[i] * f.waitingAfter(periods-1)
		}
		return sum
	}
}

// forecast follows every history of readings while the unit runs on, merging those that lead to nearly the same
// belief. The regrets of the periods add up to the cost of waiting (the performance difference lemma).
func (r *planRule) forecast(branches []branch) *actionForecast {
	m := r.policy.pomdp
	f := &actionForecast{regret: []float64{0}, action: r.runOn}
	taken := zeros(len(m.actions), m.states) // the joint chance of each first action and the state
	decisionWork := m.states * len(m.actions) * len(r.sensor)
	for work := 0; len(f.waiting) < maxForecastPeriods && (work < maxForecastWork || len(f.waiting) < 3); {
		var waiting, regret, worst float64
		for i := range branches {
			b := &branches[i]
			action, loss := r.decide(b.belief)
			if action != r.runOn {
				floats.AddScaled(taken[action], b.waiting, b.belief)
				b.waiting = 0
			}
			waiting += b.waiting
			regret += b.chance * loss
			worst += b.chance * b.belief[m.states-1]
		}
		f.regret = append(f.regret, f.regret[len(f.waiting)]+regret)
		f.waiting = append(f.waiting, waiting)
		f.worst = append(f.worst, worst)
		if len(f.waiting) >= 3 && waiting < 0.01 && worst > 0.95 {
			break
		}
		work += len(branches) * decisionWork
		branches = r.branchOut(branches)
	}
	for action, joint := range taken {
		if floats.Sum(joint) > floats.Sum(taken[f.action]) {
			f.action = action
		}
	}
	if f.action != r.runOn {
		f.belief = normalised(taken[f.action])
	}
	return f
}

// branchOut runs on for a period and takes a reading. It merges on a coarser grid until few enough branches are left.
func (r *planRule) branchOut(branches []branch) []branch {
	running := r.running()
	predicted := make([]float64, r.policy.pomdp.states)
	var next []branch
	for _, b := range branches {
		running.predict(predicted, b.belief)
		for o := range running.sensor {
			seen, chance := running.sensor.observe(predicted, o)
			if b.chance*chance > 1e-12 {
				next = append(next, branch{seen, b.chance * chance, b.waiting * chance})
			}
		}
	}
	next = mergeBranches(next, branchCells)
	for cells := branchCells * 0.7; len(next) > maxBranches; cells *= 0.7 {
		next = mergeBranches(next, cells)
	}
	return next
}

// mergeBranches joins those in each cell of a grid, at their mean belief.
func mergeBranches(branches []branch, cells float64) []branch {
	places := make(map[string]int, len(branches))
	merged := branches[:0]
	var key []byte
	for _, b := range branches {
		key = gridKey(key[:0], b.belief, cells)
		at, found := places[string(key)]
		if !found {
			places[string(key)] = len(merged)
			merged = append(merged, b)
			continue
		}
		into := &merged[at]
		into.chance += b.chance
		into.waiting += b.waiting
		share := b.chance / into.chance
		floats.Scale(1-share, into.belief)
		floats.AddScaled(into.belief, share, b.belief)
	}
	return merged
}

// geometricTail goes on past the end of a falling table, at the rate of its last step.
func geometricTail(last, before, periodsPast float64) float64 {
	if !(before > 0) {
		return 0
	}
	return last * math.Pow(min(1, last/before), periodsPast)
}

// waitingAfter is the chance that no action has been called for by the end of a period.
func (f *actionForecast) waitingAfter(period float64) float64 {
	last := len(f.waiting) - 1
	if period <= float64(last) {
		return f.waiting[int(period)]
	}
	return geometricTail(f.waiting[last], f.waiting[last-1], period-float64(last))
}

// quantile is the period by which the first action has come with a chance, or +Inf.
func (f *actionForecast) quantile(chance float64) float64 {
	if f.belief == nil {
		return math.Inf(1)
	}
	return firstPeriodBelow(f.waitingAfter, 1-chance)
}

// firstPeriodBelow finds by bisection the first whole period at which a falling function is at a level or under.
func firstPeriodBelow(falling func(period float64) float64, level float64) float64 {
	low := -1.0
	high := float64(1 << 24)
	if falling(high) > level {
		return math.Inf(1)
	}
	for high-low > 1 {
		middle := math.Floor((low + high) / 2)
		if falling(middle) > level {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// alongTable interpolates a table by the period, and goes on along its last step.
func alongTable(table []float64, t float64) float64 {
	t = max(0, t)
	i := int(min(t, float64(len(table)-2)))
	return table[i] + (t-float64(i))*(table[i+1]-table[i])
}

func (f *actionForecast) regretBy(t float64) float64 { return alongTable(f.regret, t) }

func (f *actionForecast) worstStateBy(t float64) float64 {
	last := len(f.worst) - 1
	if t <= float64(last) {
		return alongTable(f.worst, t)
	}
	return 1 - geometricTail(1-f.worst[last], 1-f.worst[last-1], t-float64(last))
}
