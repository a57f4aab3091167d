package plant

import (
	"encoding/json"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/plan"
)

// PlanRows are the lists in a plan's result, any of which can be the rows of a CSV file.
var PlanRows = []string{"assets", "unplaced", "windows", "months", "spares"}

type outlookResult struct {
	Asset       string   `json:"asset"`
	Class       string   `json:"class"`
	Criticality float64  `json:"criticality"`
	Reliability *float64 `json:"reliability"`
	Priority    float64  `json:"priority"`
	Job         *string  `json:"job"`
	Due         *string  `json:"due"`
	Reason      *string  `json:"reason"`
	PolicyDue   *string  `json:"policy_due"`
	Hours       *float64 `json:"hours"`
	Cost        *float64 `json:"cost"`
	Status      *string  `json:"status"`
	Window      *string  `json:"window"`
	Start       *string  `json:"start"`
	ExtraCost   *float64 `json:"extra_cost"`
	DelayCost   *float64 `json:"delay_cost"`
	Note        string   `json:"note"`
}

func (p *Planned) outlookResult(a *plan.Outlook) outlookResult {
	r := outlookResult{Asset: a.Asset.Name, Class: a.Asset.Class, Criticality: a.Asset.Criticality, Reliability: nullable(a.Reliability), Priority: a.Priority, Note: p.Explain(a)}
	if j := a.Job; j != nil {
		r.Job, r.Reason, r.Status, r.Hours, r.Cost = new(string(j.Type)), new(string(j.Reason)), new(string(j.Status)), &j.Hours, nullable(j.Cost)
		r.Due, r.PolicyDue, r.Start = stamp(j.Due, time.DateOnly), stamp(j.PolicyDue, time.DateOnly), stamp(j.Start, time.RFC3339)
		r.ExtraCost, r.DelayCost = nullable(costed(j, j.ExtraCost)), nullable(costed(j, j.DelayCost(1)))
		if j.Status == plan.Placed {
			r.Window = &p.Options.Windows[j.Window].Name
		}
	}
	return r
}

type unplacedResult struct {
	Asset      string     `json:"asset"`
	Job        string     `json:"job"`
	Due        string     `json:"due"`
	Hours      float64    `json:"hours"`
	Why        string     `json:"why"`
	DelayCosts []*float64 `json:"delay_costs"`
}

func (p *Planned) unplacedResult(a *plan.Outlook) unplacedResult {
	r := unplacedResult{a.Asset.Name, string(a.Job.Type), day(a.Job.Due), a.Job.Hours, p.hindrance(a.Job), nil}
	for n := range delayWeeks {
		r.DelayCosts = append(r.DelayCosts, nullable(costed(a.Job, a.Job.DelayCost(n+1))))
	}
	return r
}

type windowResult struct {
	Window string  `json:"window"`
	Start  string  `json:"start"`
	End    string  `json:"end"`
	Hours  float64 `json:"hours"`
	Booked float64 `json:"booked"`
}

type monthResult struct {
	Month        string  `json:"month"`
	PMs          float64 `json:"pms"`
	Replacements float64 `json:"replacements"`
	Failures     float64 `json:"failures"`
	Spares       float64 `json:"spares"`
	Spend        float64 `json:"spend"`
}

type sparesResult struct {
	Name     string    `json:"name"`
	Expected float64   `json:"expected"`
	Hold     float64   `json:"hold"`
	ByMonth  []float64 `json:"by_month"`
}

func (p *Planned) result() (json.RawMessage, error) {
	windows := make([]windowResult, len(p.Options.Windows))
	for i, w := range p.Options.Windows {
		windows[i] = windowResult{w.Name, w.Start.Format(time.RFC3339), w.End.Format(time.RFC3339), w.Hours, p.Booked[i]}
	}
	return json.Marshal(struct {
		AsOf      string           `json:"as_of"`
		ExtraCost float64          `json:"total_extra_cost"`
		Gap       float64          `json:"gap"`
		Assets    []outlookResult  `json:"assets"`
		Unplaced  []unplacedResult `json:"unplaced"`
		Windows   []windowResult   `json:"windows"`
		Months    []monthResult    `json:"months"`
		Spares    []sparesResult   `json:"spares"`
		Read      []string         `json:"read,omitempty"`
	}{
		p.Now.Format(time.RFC3339), p.ExtraCost, p.Gap, listOf(p.Assets, p.outlookResult), listOf(p.with(plan.Unplaced), p.unplacedResult), windows,
		listOf(p.Months, func(m plan.Month) monthResult {
			return monthResult{m.Start.Format("2006-01"), m.PMs, m.Replacements, m.Failures, m.Spares, m.Spend}
		}),
		listOf(p.Spares, func(s plan.Spares) sparesResult {
			return sparesResult{s.Name, floats.Sum(s.ByMonth), toHold(floats.Sum(s.ByMonth)), s.ByMonth}
		}),
		p.Read.Notes,
	})
}
