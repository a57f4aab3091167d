package sequential

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
)

// path prices cycles by x_i = ln(T_i/longest_i) ≤ 0, where longest_i is the most that the search allows
// at that cycle's virtual age. That turns the lowest threshold into a plain bound on each variable.
type path struct {
	*Unit
	oldest  float64
	cycles  []Cycle
	worths  []worth
	weights []float64 // exp(-r·Start)
	longest []float64
}

func (u *Unit) newPath(n int) *path {
	return &path{u, aging.Oldest(u.life), make([]Cycle, n), make([]worth, n), make([]float64, n), make([]float64, n)}
}

func (p *path) limit(c Cycle) float64 {
	if math.IsInf(p.allowed, 1) {
		return p.oldest
	}
	longest := p.life.TimeToAccrue(c.VirtualAge, p.allowed/c.Multiplier)
	if math.IsInf(longest, 1) { // H is bounded
		return p.oldest
	}
	return longest
}

// at returns the variables for cycles that each end at their stop, but for cycle short, which is cut to a tenth.
func (p *path) at(stop func(i int) Stop, short int) []float64 {
	var c Cycle
	x := make([]float64, len(p.cycles))
	for i := range x {
		p.advance(&c, i, stop(i))
		if i == short {
			c.Interval /= 10
		}
		x[i] = min(0, math.Log(c.Interval/p.limit(c)))
	}
	return x
}

// rate is the ETC.
func (p *path) rate(x, gradient []float64) float64 {
	var c Cycle
	spent, time, weight := 0.0, 0.0, 1.0
	for i := range x {
		p.begin(&c, i)
		p.longest[i] = p.limit(c)
		p.run(&c, Stop{Interval: math.Exp(x[i]) * p.longest[i]})
		if !(c.End()+c.Multiplier+c.Failures < math.Inf(1)) {
			return math.Inf(1)
		}
		w := p.weigh(&c, i, p.discount, spent/max(weight, 1e-200))
		p.cycles[i], p.worths[i], p.weights[i] = c, w, weight
		spent, time, weight = spent+weight*p.split(w, i == len(x)-1).Total(), time+weight*w.time, weight*w.end
	}
	if !(spent/time < math.Inf(1)) {
		return math.Inf(1)
	}
	p.slopes(spent/time, time, gradient)
	return spent / time
}

// slopes finds the gradient by the adjoint method, in one pass backwards.
// It carries the worth, at the start of a cycle, of all
// later costs less the ETC per unit of time, and the slope of that worth in the virtual age.
func (p *path) slopes(rate, time float64, gradient []float64) {
	var later, byAge float64
	cost, r := &p.study.Cost, p.discount
	for i, c := range slices.Backward(p.cycles) {
		w, last := p.worths[i], i == len(p.cycles)-1
		price, ofAge, ofInterval := cost.Replacement, 0.0, 0.0
		if !last {
			price = cost.Preventive
			ofAge, ofInterval = p.memory(i)
		}
		credit := 0.0 // what a failure takes off the planned work
		if p.liao {
			credit = price
		}
		closing := p.Hazard(c, c.Interval)
		running := cost.Operating + cost.OperatingPerCycle*float64(i+1) + cost.OperatingPerTime*c.Interval
		byTime := w.end*((p.failure-credit)*closing+running-rate-r*(cost.Stoppage+later)+byAge*ofInterval) - r*price*w.work
		gradient[i] = p.weights[i] * byTime * c.Interval / time
		if !(math.Abs(gradient[i]) < math.Inf(1)) {
			gradient[i] = 0
		}
		byAge *= w.end * ofAge
		if c.VirtualAge > 0 {
			opening := p.Hazard(c, 0)
			byAge += p.failure*(w.end*closing-opening+r*w.failures) - w.end*credit*(closing-opening)
			if p.longest[i] != p.oldest {
				byAge += byTime * c.Interval / p.longest[i] * (opening/p.Hazard(c, p.longest[i]) - 1)
			}
		}
		later = p.split(w, last).Total() - rate*w.time + w.end*later
	}
}
