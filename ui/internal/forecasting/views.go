package forecasting

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// curvePoints is how many points a curve is drawn through.
const curvePoints = 61

func (o *outlook) views(c comparison) []*report.View {
	methods := []func() report.Panel{o.modelsPanel}
	if len(c.methods) > 0 {
		methods = append(methods, c.panel)
	}
	views := []*report.View{report.NewView("Forecast", o.chart), report.NewView("Methods", methods...)}
	l := o.deciding()
	if l != nil && l.Outlook == forecast.Ahead && !o.outOfSight(l.Time) {
		views = append(views, report.NewView("Risk", o.riskPanel))
	}
	if o.policy != nil {
		views = append(views, report.NewView("Cost", o.policyChart, o.policyTable))
	}
	return views
}

func sampled(name string, role report.Role, from, to float64, f func(float64) float64) report.Series {
	s := report.Series{Name: name, Role: role}
	for i := range curvePoints {
		t := from + (to-from)*float64(i)/(curvePoints-1)
		s.X = append(s.X, t)
		s.Y = append(s.Y, f(t))
	}
	return s
}

func (o *outlook) timeAxis(from, to float64) report.Axis {
	if o.Dated {
		return o.dateAxis(from, to)
	}
	axis := report.Axis{Name: o.Axis, Min: from, Max: to}
	if o.isInYears() {
		axis.Format = o.when
	}
	return axis
}

// chartRange shows the crossings, and no more of a long flat past than leaves room for them.
func (o *outlook) chartRange() (from, to float64) {
	first, last := o.Times[0], o.lastTime()
	ahead := max(2*o.Step(), (last-first)/4)
	l := o.deciding()
	if l != nil && l.Outlook == forecast.Ahead && !o.outOfSight(l.Time) {
		left := l.Time - last
		ahead = max(2*o.model.Interval, 1.1*min(l.Latest-last, 2*left))
		if o.model.Weight(degradation.Learnt) < 0.5 {
			ahead = min(ahead, 4*(last-first))
		}
		onset, found := o.model.Onset()
		if found {
			first = max(first, last-max(10*ahead, 3*(last-onset)))
		}
	}
	if ahead == 0 { // a single reading
		ahead = 1
	}
	return first, last + ahead
}

func (o *outlook) chart() report.Panel {
	from, to := o.chartRange()
	shown, _ := slices.BinarySearch(o.Times, from)
	seen := report.Series{Name: "seen", X: o.Times[shown:], Y: o.Values[shown:], Shape: report.Points}
	seen.Role = report.Main
	lower, upper := report.Series{Name: "95% range", Role: report.Guide}, report.Series{Role: report.Guide}
	median := sampled("forecast", report.Plain, o.lastTime(), to, func(t float64) float64 {
		value, low, high := o.model.Reading(t)
		lower.Y = append(lower.Y, low)
		upper.Y = append(upper.Y, high)
		return value
	})
	lower.X, upper.X = median.X, median.X
	c := &report.Chart{X: o.timeAxis(from, to), Y: report.Axis{Name: o.quantity()}}
	c.Series = []report.Series{seen, median, lower, upper}

	low := min(slices.Min(seen.Y), lower.Y[0])
	high := max(slices.Max(seen.Y), upper.Y[0])
	for _, l := range o.limits() {
		level := func(float64) float64 { return l.value }
		c.Series = append(c.Series, sampled(l.name+" "+report.Short(l.value), report.Guide, from, to, level))
		low, high = min(low, l.value), max(high, l.value)
		if l.Outlook == forecast.Ahead && l.Time <= to {
			c.Marks = append(c.Marks, report.Mark{Name: "crossing", X: l.Time, Y: l.value})
		}
	}
	if o.deciding() == nil { // the median, as far as it stays near the readings
		end := median.Y[curvePoints-1]
		low, high = min(low, max(end, 2*low-high)), max(high, min(end, 2*high-low))
	}
	margin := max((high-low)/10, 1e-6*math.Abs(high))
	c.Y.Min, c.Y.Max = low-margin, high+margin
	o.markStop(c)
	c.Read = func(series, point int) report.Reading {
		s := c.Series[series]
		text := fmt.Sprintf("%s: %s (%s)", o.named(s.X[point]), measured(s.Y[point], o.Unit), s.Name)
		return report.Reading{Text: text}
	}
	return report.Panel{Title: "Forecast of " + o.Name, Block: c}
}

func (o *outlook) markStop(c *report.Chart) {
	if o.NextStop.Known && o.NextStop.Value <= c.X.Max {
		c.Marks = append(c.Marks, report.Mark{Name: "next stop", X: o.NextStop.Value, Kind: report.Event})
	}
}

func (o *outlook) modelsPanel() report.Panel {
	bars := report.ListOf(o.models(), func(m modelResult) report.Bar {
		return report.Bar{Name: string(m.Model), Value: m.Weight, Text: chance(m.Weight)}
	})
	return report.Panel{
		Title: "Degradation models", Block: &report.Bars{Bars: bars, Full: 1},
		Caption: "Each counts in the forecast by its probability, given the readings.",
	}
}

func (o *outlook) riskPanel() report.Panel {
	l, from := o.deciding(), o.lastTime()
	to := from + max(o.model.Interval, 1.1*min(l.Latest-from, 3*(l.Time-from)))
	risk := sampled("chance", report.Main, from, to, l.ChanceBy)
	c := &report.Chart{
		X: o.timeAxis(from, to), Y: report.Axis{Name: "Chance", Max: 1, Percent: true}, Series: []report.Series{risk},
		Read: func(_, point int) report.Reading {
			return report.Reading{Text: chance(risk.Y[point]) + " by " + o.named(risk.X[point])}
		},
	}
	o.markStop(c)
	return report.Panel{Title: "Chance that the " + l.name + " has been reached", Block: c}
}
