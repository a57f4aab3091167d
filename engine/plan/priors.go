package plan

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"overhaul/engine/degradation"
	"overhaul/model/records"
)

// mostEarlierRuns is how many of the latest runs of a kind are learnt from. Each costs as much as a forecast.
const mostEarlierRuns = 20

// gaugeKind is what gauges must share to wear alike.
type gaugeKind struct {
	class, asset string // the asset is named only if it has no class
	name, unit   string
	falling      bool
}

func kindOf(a *records.Asset, g *records.Gauge) gaugeKind {
	kind := gaugeKind{class: a.Class, name: strings.ToLower(g.Name), unit: g.Unit, falling: g.Falling}
	if a.Class == "" {
		kind.asset = a.Name
	}
	return kind
}

// priors holds how each kind of gauge wore on earlier units. Once it is filled, goroutines may share it.
type priors struct {
	byKind map[gaugeKind]*earlierRuns
}

type earlierRuns struct {
	runs  []degradation.Series
	once  sync.Once
	prior *degradation.Prior
}

// gatherRuns collects the earlier runs for the gauges of some assets: from the records if the options give
// them, and otherwise from those assets themselves.
func gatherRuns(ctx context.Context, assets []*records.Asset, o Options) (*priors, error) {
	p := &priors{byKind: map[gaugeKind]*earlierRuns{}}
	owners := map[gaugeKind]bool{} // by class or asset alone
	for _, a := range assets {
		for i := range a.Gauges {
			p.byKind[kindOf(a, &a.Gauges[i])] = &earlierRuns{}
			owners[kindOf(a, &records.Gauge{})] = true
		}
	}
	add := func(a *records.Asset) {
		for i := range a.Gauges {
			kind := p.byKind[kindOf(a, &a.Gauges[i])]
			if kind != nil {
				kind.add(degradation.EarlierRuns(a, &a.Gauges[i], o.Now))
			}
		}
	}
	if o.Records == nil || len(owners) == 0 {
		for _, a := range assets {
			add(a)
		}
		return p, nil
	}
	wanted := func(a *records.Asset) bool { return owners[kindOf(a, &records.Gauge{})] }
	return p, o.Records.EachWithEarlierReadings(ctx, o.Now, wanted, add)
}

// add keeps the runs that ended last.
func (e *earlierRuns) add(runs []degradation.Series) {
	e.runs = append(e.runs, runs...)
	end := func(s degradation.Series) float64 { return s.Times[len(s.Times)-1] }
	slices.SortStableFunc(e.runs, func(a, b degradation.Series) int { return cmp.Compare(end(b), end(a)) })
	e.runs = e.runs[:min(len(e.runs), mostEarlierRuns)]
}

// of returns the prior for a gauge, which it learns when first asked, or nil if there is none.
func (p *priors) of(ctx context.Context, a *records.Asset, g *records.Gauge) *degradation.Prior {
	kind := p.byKind[kindOf(a, g)]
	if kind == nil || len(kind.runs) == 0 {
		return nil
	}
	kind.once.Do(func() {
		// The records hold nothing that Learn refuses, and the caller's next step sees a cancellation.
		kind.prior, _ = degradation.Learn(ctx, kind.runs, g.Falling)
	})
	return kind.prior
}
