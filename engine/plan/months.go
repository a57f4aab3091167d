package plan

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
	"overhaul/model/records"
)

// Month is the work expected in one calendar month, or in what is left of the present one.
type Month struct {
	Start        time.Time
	PMs          float64
	Replacements float64 // planned ones
	Failures     float64
	Spares       float64 // new units: the planned replacements, and the failures that take one
	Spend        float64
	Inspections  float64 // planned ones, and tests
}

// Plus adds the work of another month.
func (m Month) Plus(more Month) Month {
	m.PMs += more.PMs
	m.Replacements += more.Replacements
	m.Failures += more.Failures
	m.Spares += more.Spares
	m.Spend += more.Spend
	m.Inspections += more.Inspections
	return m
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

// job adds a job at a time.
func (d monthlyWork) job(t float64, j *Job) {
	if j.Type != records.Inspection {
		d.stop(t, 1, j.Cost.Value, j.Type == records.Replacement)
	} else if t < d.end() {
		d.months[d.month(t)].Inspections++
		d.months[d.month(t)].Spend += j.Cost.Value
	}
}

// jobs adds the jobs of an asset, and after the last of them another at every interval.
func (d monthlyWork) jobs(listed []*Job, interval float64, later *Job) {
	last := math.Inf(1)
	for _, j := range listed {
		d.job(j.at, j)
		last = j.at
	}
	for t := last + interval; t < d.end(); t += interval {
		d.job(t, later)
	}
}

// partForecast is the work on one part of an asset, and the spares that it takes within the lead time.
type partForecast struct {
	spare  string
	months []Month
	demand count
}

func (outlook *Outlook) forecast(ctx context.Context, edges []float64, o Options) (parts []partForecast) {
	newMonths := func() monthlyWork { return monthlyWork{make([]Month, o.Months), edges} }
	if outlook.unit == nil {
		d := newMonths()
		d.stop(firstTime(outlook.Jobs), 1, 0, false)
		return []partForecast{{months: d.months}}
	}
	for _, use := range outlook.unit.usage(outlook.Jobs) {
		d := newMonths()
		use.fill(ctx, d)
		spare := cmp.Or(use.spare, outlook.Asset.Class, outlook.Asset.Name)
		parts = append(parts, partForecast{spare, d.months, use.demand(ctx, 24*o.LeadDays)})
	}
	return parts
}

// forecast sums the assets' months, and sizes the stock of each kind of spare.
func (p *Plan) forecast(ctx context.Context, o Options) error {
	p.Months = make([]Month, o.Months)
	edges := make([]float64, o.Months+1)
	for i := range p.Months {
		p.Months[i].Start = o.monthStart(i)
		edges[i+1] = o.hours(o.monthStart(i + 1))
	}
	byAsset := make([][]partForecast, len(p.Assets))
	err := parallel.Each(ctx, len(p.Assets), nil, func(i int) error {
		byAsset[i] = p.Assets[i].forecast(ctx, edges, o)
		return nil
	})
	if err != nil {
		return err
	}
	bySpare := map[string][]partForecast{}
	for _, part := range slices.Concat(byAsset...) {
		for n, m := range part.months {
			p.Months[n] = p.Months[n].Plus(m)
		}
		if part.demand.mean > 0 || slices.ContainsFunc(part.months, func(m Month) bool { return m.Spares > 0 }) {
			bySpare[part.spare] = append(bySpare[part.spare], part)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(bySpare)) {
		spares := Spares{Name: name, ByMonth: make([]float64, o.Months)}
		demand := exactly(0)
		for _, part := range bySpare[name] {
			demand = demand.plus(part.demand)
			for n, m := range part.months {
				spares.ByMonth[n] += m.Spares
			}
		}
		spares.setStock(demand, o.Service)
		p.Spares = append(p.Spares, spares)
	}
	return preempt.Check(ctx)
}

// walk fills the months of a unit whose failures leave its schedule alone. It takes the jobs as they are
// planned, and the policy from the last of them on.
func (s *state) walk(ctx context.Context, d monthlyWork, jobs []*Job) {
	cycle := s.cycle
	began := -s.ran * s.hours
	stop := firstTime(jobs)
	for n := 1; preempt.Check(ctx) == nil; n++ {
		d.during(max(0, began), stop, func(m *Month, from, to float64) {
			failures := capped(s.failures(cycle, (to-began)/s.hours) - s.failures(cycle, (from-began)/s.hours))
			m.Failures += failures
			m.Spend += failures * s.FailureCost
		})
		if stop >= d.end() {
			return
		}
		if s.replaces(cycle) {
			d.stop(stop, 1, s.ReplacementCost, !s.serviced)
			cycle = newUnit
		} else {
			d.stop(stop, 1, s.PMCost, false)
			cycle = s.service(cycle, (stop-began)/s.hours)
		}
		began = stop
		if n < len(jobs) {
			stop = jobs[n].at
		} else {
			stop += max(shortestCycle, s.Interval(cycle)*s.hours)
		}
	}
}
