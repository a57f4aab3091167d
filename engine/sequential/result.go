package sequential

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/internal/describe"
	"overhaul/model"
)

type resultJSON struct {
	Cycles        int          `json:"cycles"`
	CostRate      float64      `json:"cost_rate"`
	PresentValue  *float64     `json:"present_value,omitempty"`
	LifeLength    *float64     `json:"life_length"`
	Intervals     []*float64   `json:"intervals"`
	Reliabilities []float64    `json:"reliabilities"`
	Schedule      []cycleJSON  `json:"schedule"`
	Split         *splitJSON   `json:"split"`
	Present       *presentJSON `json:"present_plan,omitempty"`
	Window        *float64     `json:"window,omitempty"`
	MeanLength    *float64     `json:"mean_life_length,omitempty"`
	Now           *nowJSON     `json:"now,omitempty"`
	Fading        *fadingJSON  `json:"before_fading,omitempty"`
}

type cycleJSON struct {
	Cycle      int     `json:"cycle"`
	Interval   float64 `json:"interval"`
	Clock      float64 `json:"clock"`
	VirtualAge float64 `json:"virtual_age"`
	Failures   float64 `json:"failures"`
	Cost       float64 `json:"cost"`
	Early      float64 `json:"brought_forward,omitempty"`
}

type splitJSON struct {
	Repairs     float64 `json:"minimal_repair"`
	Preventive  float64 `json:"preventive"`
	Replacement float64 `json:"replacement"`
	Stoppage    float64 `json:"stoppage"`
	Operating   float64 `json:"operating"`
}

type presentJSON struct {
	CostRate      *float64 `json:"cost_rate"`
	SavingPerYear *float64 `json:"saving_per_year"`
}

type nowJSON struct {
	Cycle              int      `json:"cycle"`
	VirtualAge         *float64 `json:"virtual_age"`
	NextJob            string   `json:"next_job"`
	DueIn              *float64 `json:"due_in"`
	FailureProbability float64  `json:"failure_probability"`
	MeanResidualLife   *float64 `json:"mean_residual_life"`
}

func newNowJSON(now InService) *nowJSON {
	job := "preventive"
	switch {
	case math.IsInf(now.DueIn, 1):
		job = "none"
	case now.Replace:
		job = "replacement"
	}
	return &nowJSON{
		Cycle:              now.Cycle,
		VirtualAge:         describe.FiniteOrNull(now.VirtualAge),
		NextJob:            job,
		DueIn:              describe.FiniteOrNull(now.DueIn),
		FailureProbability: now.FailureProbability,
		MeanResidualLife:   describe.FiniteOrNull(now.MeanResidualLife),
	}
}

type fadingJSON struct {
	Interval float64 `json:"interval"`
	Cycles   int     `json:"cycles"`
	CostRate float64 `json:"cost_rate"`
}

// Result writes the plan, its schedule and the parts of its cost as JSON.
func (s *Solution) Result() (json.RawMessage, error) {
	plan := s.Solved.Plan
	r := resultJSON{
		Cycles:     len(plan.Cycles),
		CostRate:   plan.CostRate,
		LifeLength: describe.FiniteOrNull(plan.Length()),
		Schedule:   []cycleJSON{},
	}
	if s.Study.Cost.DiscountRate > 0 {
		r.PresentValue = &plan.PresentValue
	}
	for _, c := range plan.Cycles {
		r.Intervals = append(r.Intervals, describe.FiniteOrNull(c.Interval))
		r.Reliabilities = append(r.Reliabilities, c.Reliability())
	}
	if !plan.RunsToFailure() {
		r.Split = new(splitJSON(plan.Split()))
		for i, c := range plan.Cycles {
			cycle := cycleJSON{i + 1, c.Interval, c.End(), c.VirtualAge, c.Failures, c.Cost.Total(), c.BroughtForward}
			r.Schedule = append(r.Schedule, cycle)
		}
	}
	present, given := s.PresentPlan()
	if given {
		r.Present = &presentJSON{CostRate: describe.FiniteOrNull(present.CostRate)}
		year := s.Scenario.Units.Year()
		if year > 0 {
			r.Present.SavingPerYear = describe.FiniteOrNull((present.CostRate - plan.CostRate) * year)
		}
	}
	if s.Study.Policy.BringsForward() {
		r.Window = &plan.Window
		r.MeanLength = describe.FiniteOrNull(plan.MeanLength())
	}
	practical := s.Solved.Practical()
	if s.Solved.stopsBeforeFading() {
		r.Fading = &fadingJSON{practical.Stop.Interval, len(practical.Cycles), practical.CostRate}
	}
	now, given := s.InService(practical)
	if given {
		r.Now = newNowJSON(now)
	}
	return json.Marshal(r)
}

// Warnings say where the search met a limit, and which inputs had no effect.
func (s *Solution) Warnings() []string {
	plan := s.Solved.Plan
	warnings := s.searchWarnings()
	vanished := slices.IndexFunc(plan.Cycles, plan.Negligible)
	if vanished >= 0 && plan.Stop == (Stop{}) {
		const text = "Cycle %d shrinks to nothing, so its stop comes at once. Check N, and what each PM does."
		warnings = append(warnings, fmt.Sprintf(text, vanished+1))
	}
	if s.Solved.Limits.MaxCycles {
		warnings = append(warnings, describe.CycleLimit(s.Study.Policy.MaxCycles))
	}
	if s.Study.Cost.Accounting == model.Liao && !s.Solved.Limits.OneFailure {
		warnings = append(warnings, "Liao's accounting, kept to compare with that paper, "+
			"takes expected failures for a probability, and so understates the cost.")
	}
	warnings = append(warnings, s.fixedStopWarnings()...)
	if (s.Study.Present.Interval == 0) != (s.Study.Present.Cycles == 0) {
		warnings = append(warnings, "The present plan is priced once it has both present.interval and present.cycles.")
	}
	if s.Study.Present.Cycle > 1 && s.Study.Present.Interval == 0 && s.Solved.Practical().RunsToFailure() {
		warnings = append(warnings, "The unit's earlier cycles are taken to have left no age. "+
			"Give their length as present.interval.")
	}
	return warnings
}

// searchWarnings say at which end of the search the plan lies, if at any.
func (s *Solution) searchWarnings() []string {
	limits := s.Solved.Limits
	switch {
	case s.Solved.stopsBeforeFading():
		fading := describe.FadingHazard(s.Study.Life.Distribution, s.Solved.Unit.Life())
		return []string{fading + " The answer is the best plan that stops before then."}
	case s.Solved.RunsToFailure():
		warnings := []string{"No finite optimum: no plan beats repairing for ever, and the cost is that of doing so."}
		fading := describe.FadingHazard(s.Study.Life.Distribution, s.Solved.Unit.Life())
		if fading != "" {
			warnings = append(warnings, fading+" Set policy.min_reliability to rule that out.")
		}
		return warnings
	case limits.NeverStop:
		return []string{"No finite optimum: the cost still falls where the search ends, " +
			"and the figures are those of that end."}
	case limits.AlwaysStop:
		return []string{"No optimum: the cost falls for as long as the cycles shrink. Give a stop its true cost."}
	case limits.MinReliability:
		const text = "Rs sits on the limit of the search, policy.min_reliability = %s. A lower one costs less."
		return []string{fmt.Sprintf(text, format.Percent(s.Study.Policy.MinReliability))}
	case limits.OneFailure:
		return []string{"Rs sits on a limit, one failure a cycle. Liao's accounting takes failures for a " +
			"probability, so it understates the cost, and goes negative beyond."}
	}
	return nil
}

// fixedStopWarnings say that one fixed choice overrides another, or the rule.
func (s *Solution) fixedStopWarnings() []string {
	policy := s.Study.Policy
	switch {
	case policy.Times.Value != nil:
		otherCount := policy.Cycles != 0 && policy.Cycles != len(s.Solved.Cycles)
		if policy.Interval != 0 || policy.Reliability != 0 || otherCount {
			return []string{"policy.times sets every stop, so policy.reliability, interval and cycles are not used."}
		}
	case policy.Interval != 0 && s.Solved.Stop.Interval <= 0:
		return []string{"policy.reliability ends every cycle, so policy.interval is not used."}
	case policy.Reliability != 0 && policy.Interval != 0:
		return []string{"policy.interval ends every cycle, so policy.reliability is not used."}
	case policy.Interval != 0 && policy.Rule != model.Periodic:
		return []string{"policy.interval ends every cycle. Leave it blank for the rule " + policy.Rule + " to choose."}
	case policy.Reliability != 0 && policy.Rule != model.Threshold:
		return []string{"policy.reliability ends every cycle. Leave it blank for the rule " + policy.Rule +
			" to choose."}
	}
	return nil
}
