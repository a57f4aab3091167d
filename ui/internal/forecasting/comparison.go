package forecasting

import (
	"context"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// modelAverage names the degradation forecast among the methods.
const modelAverage = "degradation models"

// comparison is Duarte's methods on a series, each scored on the points that were held out.
type comparison struct {
	methods []methodResult
	best    int // the one that gives the headline
	heldOut int
}

type methodResult struct {
	Method   string  `json:"method"`
	Setting  string  `json:"setting"`
	RMSE     float64 `json:"rmse"`
	MAE      float64 `json:"mae"`
	Forecast float64 `json:"forecast"`
}

func newComparison(c *forecast.Comparison, next func(forecast.Method) float64) comparison {
	methods := report.ListOf(c.Methods, func(m forecast.Method) methodResult {
		return methodResult{m.Name, m.Setting, m.RMSE, m.MAE, next(m)}
	})
	return comparison{methods, c.Best, c.HeldOut}
}

// compare scores the degradation models as the smoothing methods are scored. Too few readings have no methods.
func (o *outlook) compare(ctx context.Context) (comparison, error) {
	if o.distinctTimes() < forecast.FewestPoints {
		return comparison{methods: []methodResult{}}, nil
	}
	smoothed, err := forecast.Compare(ctx, o.Series)
	if err != nil {
		return comparison{}, err
	}
	c := newComparison(smoothed, func(m forecast.Method) float64 { return m.At(o.nextTime()) })
	kept := len(o.Times)
	for held := 0; held < c.heldOut; {
		kept--
		if o.Times[kept] != o.Times[kept-1] {
			held++
		}
	}
	trained, err := o.fit(ctx, kept)
	if err != nil {
		return comparison{}, err
	}
	m := methodResult{Method: modelAverage, Forecast: o.model.Median(o.nextTime())}
	m.RMSE, m.MAE, err = trained.Score(o.Times[kept:], o.Values[kept:])
	c.best = len(c.methods)
	c.methods = append(c.methods, m)
	return c, err
}

func (c comparison) panel() report.Panel {
	columns := []report.Column{
		{Name: "Method", Left: true}, {Name: "Next"}, {Name: "RMSE"}, {Name: "MAE"}, {Name: "Setting", Left: true},
	}
	rows := report.ListOf(c.methods, func(m methodResult) report.Row {
		cells := []string{
			m.Method, report.Number(m.Forecast), report.Digits(m.RMSE, 3), report.Digits(m.MAE, 3), m.Setting,
		}
		return report.Row{Cells: cells, Main: m.Method == c.methods[c.best].Method}
	})
	caption := "The errors are on " + report.Count(c.heldOut, "point") + " held out at the end."
	return report.Panel{Title: "Methods", Caption: caption, Block: report.NewTable(columns, rows)}
}
