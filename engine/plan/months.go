package plan

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model/preempt"
)

// Month is the work expected in one calendar month, or in what is left of the present one.
type Month struct {
	Start        time.Time
	PMs          float64
	Replacements float64 // planned ones
	Failures     float64
	Spares       float64 // new units: the planned replacements, and the failures that take one
	Spend        float64
}

// Plus adds the work of another month.
func (m Month) Plus(more Month) Month {
	m.PMs += more.PMs
	m.Replacements += more.Replacements
	m.Failures += more.Failures
	m.Spares += more.Spares
	m.Spend += more.Spend
	return m
}

// Spares is the new units that a class is expected to use, or an asset that has no class.
type Spares struct {
	Name    string
	ByMonth []float64
}

// monthlyWork is one asset's months.
type monthlyWork struct {
	months []Month
	edges  []float64 // the start of each, and the end of the last
}

func (d monthlyWork) end() float64 { return d.edges[len(d.months)] }

func (d monthlyWork) month(t float64) int {
	at, exact := slices.BinarySearch(d.edges, t)
	if exact {
		return at
	}
	return max(0, at-1)
}

func (d monthlyWork) stop(t, chance, cost float64, replaces bool) {
	if t >= d.end() {
		return
	}
	m := &d.months[d.month(t)]
	m.Spend += chance * cost
	if replaces {
		m.Replacements += chance
		m.Spares += chance
	} else {
		m.PMs += chance
	}
}

// during calls add for each month's part of a time.
func (d monthlyWork) during(from, to float64, add func(m *Month, from, to float64)) {
	for i := d.month(from); i < len(d.months) && d.edges[i] < to; i++ {
		add(&d.months[i], max(from, d.edges[i]), min(to, d.edges[i+1]))
	}
}

// forecast sums the assets' months. It takes the next job as planned, and the policy from there on.
func (p *Plan) forecast(ctx context.Context, o Options) error {
	p.Months = make([]Month, o.Months)
	edges := make([]float64, o.Months+1)
	for i := range edges {
		start := time.Date(o.Now.Year(), o.Now.Month()+time.Month(i), 1, 0, 0, 0, 0, o.Now.Location())
		edges[i] = max(0, o.hours(start))
		if i < o.Months {
			p.Months[i].Start = start
		}
	}
	byAsset := make([]monthlyWork, len(p.Assets))
	err := parallel.Each(ctx, len(p.Assets), nil, func(i int) error {
		a := p.Assets[i]
		d := monthlyWork{make([]Month, o.Months), edges}
		first := math.Inf(1)
		if a.Job != nil {
			first = a.Job.at
		}
		byAsset[i] = d
		switch {
		case a.state == nil:
			d.stop(first, 1, 0, false)
		case a.state.OnFailure == solver.MinimalRepair:
			a.state.walk(ctx, d, first)
		default:
			a.state.renew(d, first)
		}
		return nil
	})
	spares := map[string][]float64{}
	for i, d := range byAsset {
		name := cmp.Or(p.Assets[i].Asset.Class, p.Assets[i].Asset.Name)
		for n, m := range d.months {
			p.Months[n] = p.Months[n].Plus(m)
			if m.Spares > 0 && spares[name] == nil {
				spares[name] = make([]float64, o.Months)
			}
			if m.Spares > 0 {
				spares[name][n] += m.Spares
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(spares)) {
		p.Spares = append(p.Spares, Spares{name, spares[name]})
	}
	return err
}

// walk fills the months of a unit whose failures leave its schedule alone.
func (s *state) walk(ctx context.Context, d monthlyWork, stop float64) {
	for c, began := s.cycle, -s.ran*s.hours; began < d.end() && preempt.Check(ctx) == nil; {
		d.during(max(0, began), stop, func(m *Month, from, to float64) {
			failures := capped(s.failures(c, (to-began)/s.hours) - s.failures(c, (from-began)/s.hours))
			m.Failures += failures
			m.Spend += failures * s.FailureCost
		})
		if stop >= d.end() {
			return
		}
		if s.replaces(c) {
			d.stop(stop, 1, s.ReplacementCost, !s.serviced)
			c = newUnit
		} else {
			d.stop(stop, 1, s.PMCost, false)
			c = s.service(c, (stop-began)/s.hours)
		}
		began = stop
		stop += max(shortestCycle, s.Interval(c)*s.hours)
	}
}
