package plant

import (
	"encoding/json"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/plan"
	"overhaul/ui/internal/report"
)

// PlanRows are the lists in a plan's result, any of which can be the rows of a CSV file.
var PlanRows = []string{"assets", "jobs", "unplaced", "windows", "months", "spares"}

// planFigures are the members of a plan's result that come before its lists.
type planFigures struct {
	AsOf           string  `json:"as_of"`
	ExtraCost      float64 `json:"total_extra_cost"`
	Gap            float64 `json:"gap"`
	LaterExtraCost float64 `json:"later_extra_cost"`
	RiskBy         string  `json:"risk_by"`
	WaitUntil      string  `json:"wait_until"`
	Service        float64 `json:"service"`
	LeadTime       float64 `json:"lead_time"`
}

func (p *Planned) result() (json.RawMessage, error) {
	object := newObjectEncoder(planFigures{
		AsOf:           p.Now.Format(time.RFC3339),
		ExtraCost:      p.ExtraCost,
		Gap:            p.Gap,
		LaterExtraCost: p.LaterExtraCost,
		RiskBy:         p.RiskBy.Format(time.RFC3339),
		WaitUntil:      p.WaitUntil.Format(time.RFC3339),
		Service:        p.Options.Service,
		LeadTime:       p.Options.LeadDays,
	})
	unplaced := p.jobs(func(j assetJob) bool { return j.Job == j.asset.Job && j.Status == plan.Unplaced })
	addList(object, "assets", p.Assets, p.outlookResult)
	addList(object, "jobs", p.allJobs(), p.jobResult)
	addList(object, "unplaced", unplaced, p.unplacedResult)
	addList(object, "windows", p.windowResults(), same)
	addList(object, "months", p.Months, newMonthResult)
	addList(object, "spares", p.Spares, newSparesResult)
	if len(p.Read.Notes) > 0 {
		addList(object, "read", p.Read.Notes, same)
	}
	return object.finish()
}

type outlookResult struct {
	Asset         string   `json:"asset"`
	Class         string   `json:"class"`
	Criticality   float64  `json:"criticality"`
	Reliability   *float64 `json:"reliability"`
	Priority      float64  `json:"priority"`
	Job           *string  `json:"job"`
	Due           *string  `json:"due"`
	Reason        *string  `json:"reason"`
	PolicyDue     *string  `json:"policy_due"`
	Hours         *float64 `json:"hours"`
	Cost          *float64 `json:"cost"`
	Status        *string  `json:"status"`
	Window        *string  `json:"window"`
	Start         *string  `json:"start"`
	ExtraCost     *float64 `json:"extra_cost"`
	DelayCost     *float64 `json:"delay_cost"`
	Note          string   `json:"note"`
	FailureChance *float64 `json:"failure_probability"`
	AlarmChance   *float64 `json:"alarm_probability"`
	WaitingCost   *float64 `json:"waiting_cost"`
	Urgency       float64  `json:"urgency"`
	Action        *string  `json:"action"`
	Earliest      *string  `json:"earliest"`
	Latest        *string  `json:"latest"`
}

func (p *Planned) outlookResult(a *plan.Outlook) outlookResult {
	r := outlookResult{
		Asset:         a.Asset.Name,
		Class:         a.Asset.Class,
		Criticality:   a.Asset.Criticality,
		Reliability:   nullable(a.Reliability),
		Priority:      a.Priority,
		Note:          p.Explain(a),
		FailureChance: nullable(a.FailureChance),
		AlarmChance:   nullable(a.AlarmChance),
		WaitingCost:   nullable(a.WaitingCost),
		Urgency:       a.Urgency,
	}
	if a.Job == nil {
		return r
	}
	next := p.jobResult(assetJob{a, a.Job})
	r.Job = &next.Job
	r.Action = next.Action
	r.Due = &next.Due
	r.Reason = &next.Reason
	r.Hours = &next.Hours
	r.Cost = next.Cost
	r.Status = &next.Status
	r.Window = next.Window
	r.Start = next.Start
	r.ExtraCost = next.ExtraCost
	r.PolicyDue = stamp(a.Job.PolicyDue, time.DateOnly)
	r.DelayCost = nullable(costed(a.Job, a.Job.DelayCost(1)))
	r.Earliest = stamp(a.Job.Earliest, time.DateOnly)
	r.Latest = stamp(a.Job.Latest, time.DateOnly)
	return r
}

type jobResult struct {
	Asset     string   `json:"asset"`
	Job       string   `json:"job"`
	Action    *string  `json:"action"`
	Due       string   `json:"due"`
	Reason    string   `json:"reason"`
	Hours     float64  `json:"hours"`
	Cost      *float64 `json:"cost"`
	Status    string   `json:"status"`
	Window    *string  `json:"window"`
	Start     *string  `json:"start"`
	ExtraCost *float64 `json:"extra_cost"`
}

func (p *Planned) jobResult(j assetJob) jobResult {
	r := jobResult{
		Asset:     j.asset.Asset.Name,
		Job:       string(j.Type),
		Due:       day(j.Due),
		Reason:    string(j.Reason),
		Hours:     j.Hours,
		Cost:      nullable(j.Cost),
		Status:    string(j.Status),
		Start:     stamp(j.Start, time.RFC3339),
		ExtraCost: nullable(costed(j.Job, j.ExtraCost)),
	}
	if j.Action != "" {
		r.Action = &j.Action
	}
	window := p.windowOf(j.Job)
	if window != nil { // a line's stop is listed among the windows
		r.Status = string(plan.Placed)
		r.Window = &window.Name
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

func (p *Planned) unplacedResult(j assetJob) unplacedResult {
	r := unplacedResult{j.asset.Asset.Name, string(j.Type), day(j.Due), j.Hours, p.whyUnplaced(j.Job), nil}
	for n := range delayWeeks {
		r.DelayCosts = append(r.DelayCosts, nullable(costed(j.Job, j.DelayCost(n+1))))
	}
	return r
}

type windowResult struct {
	Window   string  `json:"window"`
	Start    string  `json:"start"`
	End      string  `json:"end"`
	Hours    float64 `json:"hours"`
	Booked   float64 `json:"booked"`
	LineStop bool    `json:"line_stop"`
}

// windowResults lists the windows that were given, and then the lines' stops.
func (p *Planned) windowResults() []windowResult {
	results := []windowResult{}
	add := func(w plan.Window, booked float64, lineStop bool) {
		start := w.Start.Format(time.RFC3339)
		results = append(results, windowResult{w.Name, start, w.End.Format(time.RFC3339), w.Hours, booked, lineStop})
	}
	for i, w := range p.Options.Windows {
		add(w, p.Booked[i], false)
	}
	for _, w := range p.Stops {
		add(*w, w.Hours, true)
	}
	return results
}

type monthResult struct {
	Month        string  `json:"month"`
	PMs          float64 `json:"pms"`
	Replacements float64 `json:"replacements"`
	Failures     float64 `json:"failures"`
	Spares       float64 `json:"spares"`
	Spend        float64 `json:"spend"`
	Inspections  float64 `json:"inspections"`
}

func newMonthResult(m plan.Month) monthResult {
	return monthResult{m.Start.Format("2006-01"), m.PMs, m.Replacements, m.Failures, m.Spares, m.Spend, m.Inspections}
}

type sparesResult struct {
	Name        string        `json:"name"`
	Expected    float64       `json:"expected"`
	Hold        float64       `json:"hold"`
	ByMonth     []float64     `json:"by_month"`
	Stock       float64       `json:"stock"`
	RunOut      float64       `json:"run_out_probability"`
	LeadTimeUse float64       `json:"lead_time_use"`
	Levels      []levelResult `json:"levels"`
}

type levelResult struct {
	Stock  float64 `json:"stock"`
	RunOut float64 `json:"run_out_probability"`
}

func newSparesResult(s plan.Spares) sparesResult {
	expected := floats.Sum(s.ByMonth)
	return sparesResult{
		Name:        s.Name,
		Expected:    expected,
		Hold:        meanUseRoundedUp(expected),
		ByMonth:     s.ByMonth,
		Stock:       s.Stock,
		RunOut:      s.RunOut(),
		LeadTimeUse: s.LeadTimeUse,
		Levels:      report.ListOf(s.Levels, func(level plan.StockLevel) levelResult { return levelResult(level) }),
	}
}
