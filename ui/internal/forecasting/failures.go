package forecasting

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// forecastFailures extends the times between failures by the smoothing method that forecasts them best.
func (s Site) forecastFailures(ctx context.Context, subject Subject) (*report.Report, error) {
	if len(subject.Times) < forecast.FewestPoints {
		return nil, fmt.Errorf("%s has %s between failures on record, and a forecast needs %d",
			subject.Owner, report.Count(len(subject.Times), "run"), forecast.FewestPoints)
	}
	if subject.Decision != (Decision{}) {
		return nil, subject.fault(errors.New("a stop and costs are for readings, and these are times between failures"))
	}
	smoothed, err := forecast.Compare(ctx, subject.Series)
	if err != nil {
		return nil, subject.fault(err)
	}
	trend, err := forecast.FindTrend(subject.Series)
	if err != nil {
		return nil, subject.fault(err)
	}
	best := smoothed.Methods[smoothed.Best]
	compared := newComparison(smoothed, func(m forecast.Method) float64 { return max(0, m.At(subject.nextTime())) })
	next := compared.methods[compared.best].Forecast
	drift := [...]string{
		"Failures are coming faster.",
		"There is no trend in the time between failures.",
		"Failures are coming further apart.",
	}
	r := &report.Report{
		Title:    s.titled(subject.Owner + " · " + subject.Name),
		Answer:   drift[trend.Direction+1] + " Expect the next after about " + measured(next, subject.Unit) + ".",
		Headline: report.Figure{Name: "Next", Value: next, Text: measured(next, subject.Unit)},
		Remarks: []string{
			"by " + best.Name + ", the best on " + report.Count(compared.heldOut, "held-out point"),
			report.Count(len(subject.Times), "point"),
		},
		Warnings: subject.Warnings,
		Views: []*report.View{
			report.NewView("Forecast", func() report.Panel { return failuresChart(&subject, best) }),
			report.NewView("Methods", compared.panel),
		},
		Rows: "methods",
		Result: report.Encoded(seriesResult{
			Subject: subject.Name, Unit: subject.Unit, Points: len(subject.Times), HeldOut: compared.heldOut,
			Best: best.Name, Next: next, NextTime: encodedNumber(subject.nextTime()), Trend: trendName(trend.Direction),
			Alert:   trendCrossing(trend, subject.Alert, subject.Falling),
			Alarm:   trendCrossing(trend, subject.Alarm, subject.Falling),
			Methods: compared.methods, Read: subject.Notes,
		}),
	}
	r.Answer = strings.TrimSpace(subject.Concern + " " + r.Answer)
	r.ReadAs(subject.Notes)
	if compared.heldOut < 3 {
		r.Warnings = append(r.Warnings, "With so few points, the ranking of the methods is mostly luck.")
	}
	return r, nil
}

// trendCrossing is the failure at which the time between failures reaches a limit, or nil if there is none.
func trendCrossing(trend forecast.Trend, limit records.Optional, falling bool) *crossingResult {
	if !limit.Known {
		return nil
	}
	c := trend.Crossing(limit.Value, falling)
	r := &crossingResult{Limit: limit.Value, Status: c.Outlook}
	if c.Outlook == forecast.Ahead || c.Outlook == forecast.Reached {
		r.Time, r.Earliest, r.Latest = encodedNumber(c.Time), encodedNumber(c.Earliest), encodedNumber(c.Latest)
	}
	return r
}

func failuresChart(s *Subject, best forecast.Method) report.Panel {
	last := s.lastTime()
	end := max(last+2, last+(last-1)/4)
	c := &report.Chart{
		X: report.Axis{Name: s.Axis, Min: 1, Max: end, Whole: true},
		Y: report.Axis{Name: s.quantity(), Zero: true},
		Series: []report.Series{
			{Name: "seen", X: s.Times, Y: s.Values, Shape: report.Points, Role: report.Main},
			sampled(best.Name, report.Plain, last, end, func(t float64) float64 { return max(0, best.At(t)) }),
		},
	}
	c.Read = func(series, point int) report.Reading {
		on := c.Series[series]
		text := fmt.Sprintf("%s %s: %s (%s)", s.Axis, report.Short(on.X[point]), measured(on.Y[point], s.Unit), on.Name)
		return report.Reading{Text: text}
	}
	return report.Panel{Title: "Forecast of " + s.Name, Block: c}
}

// quantity names the values, with their unit.
func (s *Subject) quantity() string { return strings.TrimSuffix(s.Name+", "+s.Unit, ", ") }
