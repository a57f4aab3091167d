package forecasting

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

func (o *outlook) chart() report.Panel {
	first, last := o.Times[0], o.Times[len(o.Times)-1]
	end := max(o.ahead(2), last+(last-first)/4)
	for _, l := range o.limits {
		if l.Outlook == forecast.Ahead {
			end = max(end, min(l.Latest+(l.Latest-first)/20, last+3*(last-first)))
		}
	}
	c := &report.Chart{X: report.Axis{Name: o.Axis, Min: first, Max: end, Whole: o.Subject.Failures}, Y: report.Axis{Name: strings.TrimSuffix(o.Name+", "+o.Unit, ", ")}}
	if o.Dated {
		c.X = o.dateAxis(first, end)
	}
	c.Series = []report.Series{{Name: "seen", X: o.Times, Y: o.Values, Shape: report.Points, Role: report.Main}}
	curve := func(name string, role report.Role, from float64, f func(float64) float64) {
		s := report.Series{Name: name, Role: role}
		for i := range 101 {
			t := from + (end-from)*float64(i)/100
			s.X, s.Y = append(s.X, t), append(s.Y, f(t))
		}
		c.Series = append(c.Series, s)
	}
	caption := ""
	if best := o.Methods[o.Best]; o.trend.Direction == 0 || len(o.limits) == 0 {
		curve(best.Name, report.Plain, last, func(t float64) float64 { return o.predict(best, (t-last)/o.Step()) })
	} else {
		caption = "The " + map[bool]string{false: "linear", true: "exponential"}[o.trend.Exponential] + " trend, in its 95% band."
		curve("trend", report.Plain, first, func(t float64) float64 { y, _, _ := o.trend.At(t); return y })
		curve("", report.Guide, last, func(t float64) float64 { _, low, _ := o.trend.At(t); return low })
		curve("", report.Guide, last, func(t float64) float64 { _, _, high := o.trend.At(t); return high })
	}
	low, high := slices.Min(o.Values), slices.Max(o.Values)
	for _, l := range o.limits {
		curve(l.name+" "+report.Short(l.value), report.Guide, first, func(float64) float64 { return l.value })
		low, high = min(low, l.value), max(high, l.value)
		if l.Outlook == forecast.Ahead && l.Time <= end {
			c.Marks = append(c.Marks, report.Mark{Name: "crossing", X: l.Time, Y: l.value})
		}
	}
	if margin := (high - low) / 10; len(o.limits) > 0 && margin > 0 {
		c.Y.Min, c.Y.Max = low-margin, high+margin
	}
	c.Read = func(series, point int) report.Reading {
		s := c.Series[series]
		return report.Reading{Text: fmt.Sprintf("%s: %s (%s)", strings.TrimSpace(o.Axis+" "+o.when(s.X[point])), measured(s.Y[point], o.Unit), s.Name)}
	}
	c.Y.Zero = o.Subject.Failures
	return report.Panel{Title: "Forecast of " + o.Name, Block: c, Caption: caption}
}

func (o *outlook) methods() report.Panel {
	columns := []report.Column{{Name: "Method", Left: true}, {Name: "Next"}, {Name: "RMSE"}, {Name: "MAE"}, {Name: "Setting", Left: true}}
	rows := listOf(o.Methods, func(m forecast.Method) report.Row {
		cells := []string{m.Name, report.Number(o.predict(m, 1)), report.Digits(m.RMSE, 3), report.Digits(m.MAE, 3), m.Setting}
		return report.Row{Cells: cells, Main: m.Name == o.Methods[o.Best].Name}
	})
	caption := "The errors are on " + report.Count(o.HeldOut, "point") + " held out at the end."
	return report.Panel{Title: "Methods", Caption: caption, Block: report.NewTable(columns, rows)}
}
