package whatif

import (
	"fmt"
	"slices"

	"overhaul/engine/whatif"
	"overhaul/ui/internal/report"
)

// A small screen has room for so many lanes and events. Further kinds of event share the last lane.
const mostLanes, mostDrawn = 9, 60

func (m simulation) costHistogram() report.Panel {
	noun := m.costOf()
	chart := histogram(m.Cost, report.Axis{Name: withUnit("Cost of one "+noun, m.units.Currency)}, report.Plural(noun))
	chart.Marks = []report.Mark{{Name: "mean", X: m.Cost.Mean, Kind: report.Event}}
	caption := fmt.Sprintf("The mean is %s. One %s in 20 is above %s.",
		m.units.Amount(m.Cost.Mean), noun, m.units.Amount(m.Cost.P95))
	return report.Panel{Title: "What one " + noun + " costs, simulated", Block: chart, Caption: caption}
}

// timeline draws the events of the sample run, with one symbol for failures and another for the rest.
func (m simulation) timeline() report.Panel {
	panel := report.Panel{Title: m.timelineTitle()}
	events := m.Timeline
	if len(events) == 0 {
		panel.Block = report.Text{"Nothing happened in it."}
		return panel
	}
	chart := &report.Chart{
		X:      report.Axis{Name: "Time, " + m.units.Times(), Max: m.Length},
		Series: []report.Series{{Shape: report.Points}, {Shape: report.Points}},
	}
	if m.Process.Total { // a run is a horizon of whole periods
		chart.X.Name = "Periods passed"
		chart.X.Whole = true
	}
	if len(events) > mostDrawn {
		chart.X.Max = events[mostDrawn].Time
		events = events[:mostDrawn]
		panel.Caption = fmt.Sprintf("These are its first %d events.", mostDrawn)
	}
	var lanes []string
	var eventsOf [2][]whatif.Event // by series
	for _, e := range events {
		if !slices.Contains(lanes, e.Lane) {
			lanes = append(lanes, e.Lane)
		}
		lane := min(slices.Index(lanes, e.Lane), mostLanes-1)
		i := 1
		if e.Kind == whatif.Failure {
			i = 0
		}
		chart.Series[i].X = append(chart.Series[i].X, e.Time)
		chart.Series[i].Y = append(chart.Series[i].Y, float64(lane))
		eventsOf[i] = append(eventsOf[i], e)
	}
	if len(lanes) > mostLanes {
		lanes = append(lanes[:mostLanes-1], "others")
	}
	chart.Y.Labels = lanes
	chart.Read = func(series, i int) report.Reading {
		e := eventsOf[series][i]
		text := fmt.Sprintf("At %s: %s, costing %s", report.Short(e.Time), e.Lane, m.units.Amount(e.Cost))
		return report.Reading{Text: text}
	}
	panel.Block = chart
	return panel
}

func (m simulation) timelineTitle() string {
	switch {
	case m.Shown > 1:
		return fmt.Sprintf("%d %s on end, simulated", m.Shown, report.Plural(m.Process.Noun))
	case m.Process.Noun == "life":
		return "One life, simulated"
	}
	return "One run, simulated"
}
