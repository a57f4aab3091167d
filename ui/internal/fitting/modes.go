package fitting

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/model/preempt"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

// modeFit is one failure mode, fitted with the failures of the others as survivors.
type modeFit struct {
	name     string
	failures float64
	estimate *fit.Estimate // nil if there is none
	cause    error         // why not
	life     life.Distribution
	wear     fit.Wear
	share    float64 // of the units that it ends, if all run to failure
}

// partModel is the distribution that each mode or group is fitted with.
func (o Options) partModel() string {
	if slices.Contains(fit.Distributions(), o.Model) {
		return o.Model
	}
	return model.Weibull
}

func fitModes(ctx context.Context, records []fit.Record, modes failurelog.Labels, o Options) ([]*modeFit, error) {
	var all, fitted []*modeFit
	var lives []distribution.Distribution
	for k, name := range modes.Names {
		m := &modeFit{name: name}
		all = append(all, m)
		for i, r := range records {
			if modes.Of[i] == k {
				m.failures += r.Count
			}
		}
		own := fit.OfMode(records, func(i int) bool { return modes.Of[i] == k })
		ranking, err := fit.Lives(ctx, own, nil, o.partModel())
		if err == nil {
			m.life, err = life.New(ranking.Estimates[0].Life)
		}
		m.cause = err
		if err == nil {
			m.estimate = ranking.Estimates[0]
			m.wear = fit.WearOf(m.estimate.WeibullShape(ctx))
			fitted = append(fitted, m)
			lives = append(lives, m.life)
		}
	}
	if len(lives) > 0 {
		for k, share := range fit.FirstToStrike(lives) {
			fitted[k].share = share
		}
	}
	return all, preempt.Check(ctx)
}

type modeResult struct {
	Name     string  `json:"name"`
	Failures float64 `json:"failures"`
	*modelResult
	Wear    fit.Wear `json:"wear,omitempty"`
	Share   *float64 `json:"share,omitempty"`
	PMHelps bool     `json:"pm_helps"`
	Cause   string   `json:"cause,omitempty"`
}

// addModes puts the fit of each failure mode in the report.
func (f *lifeFit) addModes(outcome *Outcome, modes []*modeFit) {
	var results []modeResult
	var helped, others []string
	for _, m := range modes {
		result := modeResult{Name: m.name, Failures: m.failures, Wear: m.wear, PMHelps: m.wear == fit.WearsOut}
		if m.estimate != nil {
			result.modelResult = new(resultOf(m.estimate))
			result.Share = &m.share
		} else {
			result.Cause = m.cause.Error()
		}
		results = append(results, result)
		if result.PMHelps {
			helped = append(helped, m.name)
		} else {
			others = append(others, m.name)
		}
	}
	if helped != nil && outcome.noWear != nil { // pooling hid the wear of one mode
		outcome.dropNoWear("")
	}
	switch {
	case helped == nil:
		outcome.say("No failure mode by itself proves wear.")
	case others == nil:
		outcome.say("PM can help against every failure mode.")
	default:
		outcome.say("PM can help against " + fewNames(helped) + "; wear is not proven for " + fewNames(others) + ".")
	}
	r := outcome.Report
	r.Result = r.Result.With("modes", report.Encoded(results))
	table := func() report.Panel { return f.modesPanel(modes) }
	hazards := func() report.Panel { return f.modeHazardsPanel(modes) }
	r.Views = append(r.Views, report.NewView("Modes", table, hazards))
}

// fewNames lists up to three names, and counts the rest.
func fewNames(names []string) string {
	if len(names) > 3 {
		return strings.Join(names[:2], ", ") + " and " + report.Count(len(names)-2, "other")
	}
	return strings.Join(names, ", ")
}

var pmVerdicts = map[fit.Wear]string{fit.WearsOut: "helps", fit.WearUnproven: "unproven", fit.Improves: "no help"}

func (f *lifeFit) modesPanel(modes []*modeFit) report.Panel {
	var rows []report.Row
	for _, m := range modes {
		row := report.Row{Cells: []string{m.name, report.Fixed(m.failures, 0), "", "", "no fit"}}
		if m.estimate != nil {
			copy(row.Cells[2:], []string{report.Percent(m.share), pmVerdicts[m.wear], parametersText(m.estimate)})
		} else {
			row.Reading.Text = "No fit: " + m.cause.Error() + "."
		}
		rows = append(rows, row)
	}
	columns := []report.Column{
		{Name: "Mode", Left: true}, {Name: "Failures"}, {Name: "Ends"}, {Name: "PM", Left: true},
		{Name: "Parameters", Left: true},
	}
	return report.Panel{
		Title:   "Failure modes",
		Block:   report.NewTable(columns, rows),
		Caption: "Ends is the share of units that the mode strikes first, if all run to failure.",
	}
}

// modeHazardsPanel draws the hazards of the commonest modes.
func (f *lifeFit) modeHazardsPanel(modes []*modeFit) report.Panel {
	const most = 5
	chart := &report.Chart{X: f.ageAxis(), Y: f.rateAxis()}
	byFailures := func(a, b *modeFit) int { return cmp.Compare(b.failures, a.failures) }
	for _, m := range slices.SortedStableFunc(slices.Values(modes), byFailures) {
		if m.estimate != nil && len(chart.Series) < most {
			chart.Series = append(chart.Series, curve(m.name, report.Plain, f.oldest/100, f.oldest, m.life.Hazard))
		}
	}
	panel := report.Panel{Title: "Hazard of each mode", Block: chart, Caption: "The unit's hazard is their sum."}
	if chart.Series == nil {
		panel.Block = report.Text{"No mode has a fit."}
	}
	return panel
}
