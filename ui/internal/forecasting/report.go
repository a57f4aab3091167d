package forecasting

import (
	"context"
	"fmt"
	"slices"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// Forecast says where a subject is heading, and what to do about it. Several subjects are the readings of units of
// one kind: each is forecast alone, and the most urgent leads. The first holds the notes and warnings of their table.
// The first two views of a single subject are its chart and its methods.
func (s Site) Forecast(ctx context.Context, subjects ...Subject) (*report.Report, error) {
	first := &subjects[0]
	if first.Failures {
		return s.forecastFailures(ctx, *first)
	}
	found := first.distinctTimes()
	hasPast := len(first.History) > 0 || first.state != notRenewed
	if len(subjects) == 1 && (found == 0 || found < forecast.FewestPoints && !hasPast) {
		return nil, first.fault(fmt.Errorf("a forecast needs values at %d different times or more; found %d",
			forecast.FewestPoints, found))
	}
	units := make([]*outlook, len(subjects))
	known := priors{}
	for i, subject := range subjects {
		o, err := s.newOutlook(ctx, &subject, known)
		if err == nil {
			err = o.checkDecision()
		}
		if err != nil {
			return nil, subject.fault(err)
		}
		units[i] = o
	}
	labelUnits(units)
	ranked := slices.Clone(units)
	slices.SortStableFunc(ranked, byUrgency)
	top := ranked[0]
	err := top.findPolicy(ctx)
	if err != nil {
		return nil, top.fault(err)
	}
	compared, err := top.compare(ctx)
	if err != nil {
		return nil, top.fault(err)
	}

	next := top.model.Median(top.nextTime())
	r := &report.Report{
		Title:    s.titled(top.Owner + " · " + top.Name),
		Answer:   top.answer(),
		Headline: report.Figure{Name: "Next", Value: next, Text: measured(next, top.Unit)},
		Remarks:  top.remarks(),
		Warnings: slices.Concat(first.Warnings, top.warnings()),
		Views:    top.views(compared),
		Result:   report.Encoded(top.result(compared, first.Notes)),
		Rows:     "methods",
	}
	if top.state == awaitsReading {
		r.Headline = report.Figure{Name: "Last", Value: top.lastValue(), Text: top.lastReading()}
	}
	if len(units) > 1 || top.isOneOfSeveral {
		r.Answer = top.label + ": " + r.Answer
	}
	if len(units) > 1 {
		addUnits(r, units, ranked)
	}
	r.ReadAs(first.Notes)
	return r, nil
}
