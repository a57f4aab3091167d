package plant

import (
	"context"

	"overhaul/model/records"
	"overhaul/ui/internal/forecasting"
	"overhaul/ui/internal/report"
)

// Subject is a series to forecast.
type Subject = forecasting.Subject

// Forecasting is the site as package forecasting takes it.
func (s Site) Forecasting() forecasting.Site { return forecasting.Site{Title: s.Title, Now: s.Now} }

// Readings is the subject of one gauge, since work last set it back. The earlier runs of the asset, and of any
// others of its class that are given, are its history.
func (s Site) Readings(a *records.Asset, g *records.Gauge, class ...*records.Asset) Subject {
	return s.Forecasting().Readings(a, g, class...)
}

// Failures is the subject of an asset's running hours between failures.
func (s Site) Failures(a *records.Asset) Subject { return s.Forecasting().Failures(a) }

// Forecast reports where a subject is heading.
func (s Site) Forecast(ctx context.Context, subject Subject) (*report.Report, error) {
	return s.Forecasting().Forecast(ctx, subject)
}
