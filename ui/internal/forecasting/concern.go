package forecasting

import (
	"context"
	"fmt"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// Concern says what an asset's readings call for, to stand before an answer that takes no account of them. It is
// empty if no limit is in sight and no gauge that lacks one is drifting.
func (s Site) Concern(ctx context.Context, a *records.Asset) string {
	var urgent *outlook
	outlooks := s.outlooksOf(ctx, a)
	for _, o := range outlooks {
		l := o.deciding()
		inSight := l != nil && (l.Outlook == forecast.Reached || l.Outlook == forecast.Ahead && !o.outOfSight(l.Time))
		if inSight && (urgent == nil || byUrgency(o, urgent) < 0) {
			urgent = o
		}
	}
	if urgent == nil {
		return driftWithNoLimit(outlooks)
	}
	return fmt.Sprintf("By its %s: %s", urgent.Name, urgent.answer())
}

// Unwatched names a gauge of an asset that is drifting and has no limit, so that no plan heeds it. It is empty if
// there is none.
func (s Site) Unwatched(ctx context.Context, a *records.Asset) string {
	return driftWithNoLimit(s.outlooksOf(ctx, a))
}

func driftWithNoLimit(outlooks []*outlook) string {
	for _, o := range outlooks {
		if o.deciding() != nil || o.model.Direction == 0 {
			continue
		}
		drift := "rising"
		if o.model.Direction < 0 {
			drift = "falling"
		}
		return fmt.Sprintf("The %s of %s is %s, and has no alarm: set one to learn when to act.", o.Name, o.Owner,
			drift)
	}
	return ""
}

// outlooksOf forecasts those of an asset's gauges that can be. The forecast of a gauge itself says why one cannot.
func (s Site) outlooksOf(ctx context.Context, a *records.Asset) (all []*outlook) {
	for i := range a.Gauges {
		subject := s.Readings(a, &a.Gauges[i])
		if subject.distinctTimes() < forecast.FewestPoints {
			continue
		}
		o, err := s.newOutlook(ctx, &subject, priors{})
		if err == nil {
			all = append(all, o)
		}
	}
	return all
}
