// Package shutdown finds how often to stop a line, whose parts are in series, and which parts to renew
// at each stop. The model is that of Corrêa and Dias, with an exact sawtooth in place of their series.
package shutdown

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"overhaul/model"
)

// Line prices policies for a scenario. Goroutines may share it.
type Line struct {
	study        *model.Shutdown
	parts        []part
	slowestFirst []int   // the parts, the slowest job first
	longest      float64 // of the lives
	reach        float64 // of the search
}

type part struct {
	*model.Part
	wear      *standardLife // nil for a fixed life
	scale     float64       // of wear
	life      float64       // the mean
	loss      float64       // of a stop that lasts as long as this part's job
	breakdown float64       // the part, and the loss over its repair
}

// New prepares a shutdown scenario.
func New(s *model.Scenario) (*Line, error) {
	err := s.Validate()
	if err != nil {
		return nil, err
	}
	study, ok := s.Study.(*model.Shutdown)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves shutdown", s.Study.Name())
	}
	l := &Line{study: study, parts: make([]part, len(study.Parts)), slowestFirst: make([]int, len(study.Parts))}
	for i := range l.parts {
		p := &l.parts[i]
		p.Part = &study.Parts[i]
		p.life = study.Parts[i].FixedLife
		l.slowestFirst[i] = i
		typical := p.life
		reach := 2 * p.life
		if p.Life.Distribution != "" {
			var err error
			p.wear, p.scale, err = standardLifeOf(p.Life)
			if err != nil {
				return nil, err
			}
			p.life = p.scale * p.wear.mean
			typical = p.scale * p.wear.typical()
			reach = p.scale * p.wear.reach
		}
		if math.IsInf(typical, 1) {
			return nil, infiniteMean(i, p.Life)
		}
		l.longest = max(l.longest, typical)
		l.reach = max(l.reach, reach)
	}
	slices.SortStableFunc(l.slowestFirst, func(a, b int) int {
		return cmp.Compare(l.parts[b].PreventiveTime, l.parts[a].PreventiveTime)
	})
	return l.WithDowntimeCost(study.DowntimeCost), nil
}

// infiniteMean refuses a life whose tail is so heavy that it has no mean, though every unit fails.
func infiniteMean(part int, l model.Life) error {
	shape, hasShape := l.Parameter("shape")
	if hasShape {
		return model.Errorf(key(part, "life.shape"),
			"found %v, which makes the mean life infinite; this study needs a shape above 1", shape)
	}
	return model.Errorf(key(part, "life.distribution"),
		"this life has so long a tail that its mean is infinite; this study needs a finite one")
}

func key(part int, name string) string { return fmt.Sprintf("component.%d.%s", part+1, name) }

// WithDowntimeCost returns the same line, but for what its standing costs.
func (l *Line) WithDowntimeCost(cost float64) *Line {
	other := *l
	study := *l.study
	other.study = &study
	other.parts = slices.Clone(l.parts)
	study.DowntimeCost = cost
	for i := range other.parts {
		p := &other.parts[i]
		p.loss = cost * max(0, p.PreventiveTime-study.Buffer)
		p.breakdown = p.Cost + cost*max(0, p.RepairTime-study.Buffer)
	}
	return &other
}

func (l *Line) allFixed() bool {
	return !slices.ContainsFunc(l.parts, func(p part) bool { return p.wear != nil })
}

// Life is a part's fixed life, or the mean of its random one: +Inf if some units never fail.
func (l *Line) Life(part int) float64 { return l.parts[part].life }

// Reach is the longest time between renewals that the search tries: twice the longest life. For a life
// with a location or with parts it is also at least the age by which 99% of the failures have come.
func (l *Line) Reach() float64 { return l.reach }

// Horizon is how far the timeline and the totals reach.
func (l *Line) Horizon() float64 { return cmp.Or(l.study.Horizon, 2*l.longest) }

// Policy says when the line stops, and what is renewed then.
type Policy struct {
	Interval float64 // between planned stops; +Inf runs every part to failure

	multiples []int // nil renews all parts at every stop
}

// Multiple is k if a part is renewed at every k-th stop, and 0 if it runs to failure.
func (p Policy) Multiple(part int) int {
	switch {
	case math.IsInf(p.Interval, 1):
		return 0
	case p.multiples == nil:
		return 1
	}
	return p.multiples[part]
}

// Split is a long-run cost per time unit, by its cause.
type Split struct{ Parts, StopLoss, Residual, Breakdowns float64 }

// Total is the cost rate.
func (s Split) Total() float64 { return s.Parts + s.StopLoss + s.Residual + s.Breakdowns }

// Plan is a policy with its cost.
type Plan struct {
	Policy
	Split
}

// Price returns the long-run cost of a policy.
func (l *Line) Price(policy Policy) Plan {
	return l.price(policy, func(slow int) Split { return l.Share(policy, l.slowestFirst[slow]) })
}

// price adds the stop loss to each part's own costs, which it asks for slowest first.
func (l *Line) price(policy Policy, share func(slow int) Split) Plan {
	plan := Plan{Policy: policy}
	stops := stopSet{}
	for slow, i := range l.slowestFirst {
		own := share(slow)
		plan.Parts += own.Parts
		plan.Residual += own.Residual
		plan.Breakdowns += own.Breakdowns
		// A part sets the length of those of its stops at which no slower job is due.
		more := stops.with(policy.Multiple(i))
		if more != stops {
			plan.StopLoss += l.parts[i].loss * (more.share() - stops.share()) / policy.Interval
			stops = more
		}
	}
	return plan
}

// Share is one part's own costs under a policy. The stop loss is no one part's.
func (l *Line) Share(policy Policy, part int) Split {
	p := &l.parts[part]
	if policy.Multiple(part) == 0 {
		return Split{Breakdowns: p.breakdown / p.life}
	}
	return l.renewedEvery(p, float64(policy.Multiple(part))*policy.Interval)
}

// Failures is how often a part breaks per time unit, in the long run.
func (l *Line) Failures(policy Policy, part int) float64 {
	p := l.parts[part]
	p.breakdown = 1
	if policy.Multiple(part) == 0 {
		return 1 / p.life
	}
	return l.renewedEvery(&p, float64(policy.Multiple(part))*policy.Interval).Breakdowns
}

func (l *Line) renewedEvery(p *part, t float64) Split {
	var failures, left float64
	if p.wear != nil {
		failures = p.wear.failures(t / p.scale)
		if l.study.Policy.Residual {
			left = p.wear.residual(t/p.scale, failures)
		}
	} else {
		failures = failuresBefore(t, p.life)
		if l.study.Policy.Residual {
			left = max(0, min(1, failures+1-t/p.life))
		}
		if failures > 0 && l.study.Policy.Failures == model.PaperFailures {
			failures = t / p.life
		}
	}
	return Split{Parts: p.Cost / t, Residual: p.Cost * left / t, Breakdowns: p.breakdown * failures / t}
}

// failuresBefore is how often a fixed life ends before t. A stop at that very age, within rounding, comes first.
func failuresBefore(t, life float64) float64 { return max(0, math.Ceil(t/life*(1-1e-12))-1) }
