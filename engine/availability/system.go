// Package availability finds the cheapest renewal intervals that keep a series of stages, with redundant
// components, available for a target share of the time. The model is Duarte's.
package availability

import (
	"fmt"
	"math"
	"strings"

	"overhaul/model"
)

// System prices intervals for a scenario. Goroutines may share it.
type System struct {
	study  *model.Availability
	units  []unit
	stages [][]int
	year   float64
}

// New prepares an availability scenario.
func New(s *model.Scenario) (*System, error) {
	err := s.Validate()
	if err != nil {
		return nil, err
	}
	study, ok := s.Study.(*model.Availability)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves availability", s.Study.Name())
	}
	sys := &System{study: study, units: make([]unit, len(study.Components)), year: s.Units.Year()}
	named := map[string]int{}
	for i := range sys.units {
		c := &study.Components[i]
		var err error
		sys.units[i], err = newUnit(c, study.CountPreventiveTime)
		if err != nil {
			return nil, err
		}
		for j, interval := range [...]float64{c.Interval, c.PresentInterval} {
			if interval > 0 && !(sys.units[i].life.CumHazard(interval) < 1e15) {
				const text = "found %v, in which %s would fail over 1e15 times; give a shorter interval"
				key := fmt.Sprintf("component.%d.%s", i+1, [...]string{"interval", "present_interval"}[j])
				return nil, model.Errorf(key, text, model.Number(interval), c.Name)
			}
		}
		name := strings.ToLower(strings.Join(strings.Fields(c.Stage), " "))
		stage, known := named[name]
		if !known || name == "" {
			stage = len(sys.stages)
			named[name] = len(sys.stages)
			sys.stages = append(sys.stages, nil)
		}
		sys.units[i].stage = stage
		sys.stages[stage] = append(sys.stages[stage], i)
	}
	return sys, nil
}

// Plan is an interval for each component, and what follows from them.
type Plan struct {
	Availability float64
	Upkeep       float64 // PMs and repairs, per time unit
	Downtime     float64 // what the line's standing costs, per time unit
	Components   []Load
}

// Load is one component's part in a Plan. Its rates are per time unit that it runs.
type Load struct {
	Interval     float64 // +Inf for no PM
	CostRate     float64
	FailureRate  float64
	Availability float64
	// Share is its part of the line's downtime. Stages share by -ln A, and a stage's components by 1 - A.
	Share float64
}

// CostRate is what the search makes least.
func (p Plan) CostRate() float64 { return p.Upkeep + p.Downtime }

// Intervals returns the interval of each component.
func (p Plan) Intervals() []float64 {
	intervals := make([]float64, len(p.Components))
	for i, c := range p.Components {
		intervals[i] = c.Interval
	}
	return intervals
}

// Price returns the plan with one interval for each component.
func (s *System) Price(intervals []float64) Plan {
	settings := make([]setting, len(s.units))
	for i := range settings {
		settings[i] = s.units[i].at(intervals[i])
	}
	whole := s.stateOf(settings)
	plan := Plan{
		Availability: math.Exp(-whole.loss),
		Upkeep:       whole.cost,
		Downtime:     s.total(whole) - whole.cost,
		Components:   make([]Load, len(settings)),
	}
	for _, stage := range s.stages {
		_, loss := stageTotals(stage, settings)
		unavailability := 0.0
		for _, i := range stage {
			unavailability += settings[i].unavailability()
		}
		for _, i := range stage {
			plan.Components[i] = Load{
				Interval:     intervals[i],
				CostRate:     settings[i].cost,
				FailureRate:  s.units[i].failureRate(intervals[i]),
				Availability: settings[i].up(),
			}
			if loss > 0 {
				plan.Components[i].Share = loss / whole.loss * settings[i].unavailability() / unavailability
			}
		}
	}
	return plan
}

// state is a setting for each component.
type state struct {
	settings []setting
	cost     float64
	loss     float64 // -ln A, which adds up over the stages
	price    float64 // at which it was found; 0 if unknown
}

func (s *System) stateOf(settings []setting) state {
	whole := state{settings: settings}
	for _, stage := range s.stages {
		cost, loss := stageTotals(stage, settings)
		whole.cost += cost
		whole.loss += loss
	}
	return whole
}

func (s *System) total(st state) float64 { return st.cost - s.study.DowntimeCost*math.Expm1(-st.loss) }

// stageTotals keeps its digits whether the stage is nearly always up or nearly always down.
func stageTotals(stage []int, settings []setting) (cost, loss float64) {
	up := 0.0
	unavailability := 1.0
	for _, i := range stage {
		cost += settings[i].cost
		up += unavailability * settings[i].up()
		unavailability = unavailability * settings[i].unavailability()
	}
	return cost, math.Log1p(unavailability / up)
}

// PointAvailability is the chance that the line can run at time t, if all is up at 0 and each component
// fails at the constant rate of the plan. PMs are left out.
func (s *System) PointAvailability(plan Plan, t float64) float64 {
	up := 1.0
	for _, stage := range s.stages {
		unavailability := 1.0
		for _, i := range stage {
			unavailability *= 1 - Point(plan.Components[i].FailureRate, s.units[i].RepairTime, t)
		}
		up *= 1 - unavailability
	}
	return up
}

// Point is A(t) = μ/(μ+λ) + λ/(μ+λ)·exp(-(μ+λ)t), with the repair rate μ = 1/repairTime.
func Point(failureRate, repairTime, t float64) float64 {
	if repairTime == 0 || t == 0 {
		return 1
	}
	down := failureRate * repairTime
	return (1 + down*math.Exp(-(failureRate+1/repairTime)*t)) / (1 + down)
}
