package plan

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/model/records"
)

// line is the planned stops that the parts of a line share. Stop 0 is the next.
type line struct {
	name  string
	first float64 // when stop 0 is due, which may be past
	every float64 // W, in hours
}

// stopTime is when a stop will be. One that is overdue is taken to be now.
func (l *line) stopTime(stop int) float64 { return max(0, l.first) + float64(stop)*l.every }

// stopTolerance is the share of W by which a part may run over its interval, so as to wait for a stop.
const stopTolerance = 0.05

// joinLines gives each line its stops. The assets that follow the components of one scenario are one line.
// An asset that stands for a whole line is a line by itself.
func joinLines(ctx context.Context, outlooks []*Outlook, scenarios []*solved, o Options) error {
	members := map[*solved][]*lineUnit{}
	for i, outlook := range outlooks {
		u, onLine := outlook.unit.(*lineUnit)
		switch {
		case !onLine:
		case len(u.parts) == len(scenarios[i].policies):
			setStops(u.asset.Name, u.parts, u)
		default:
			members[scenarios[i]] = append(members[scenarios[i]], u)
		}
	}
	others, err := otherMembers(ctx, members, o)
	if err != nil {
		return err
	}
	for scenario, units := range members {
		parts := make([]*linePart, len(scenario.policies))
		for i, p := range scenario.policies {
			parts[i] = newLinePart(p, nil, 0)
		}
		for _, a := range others[scenario.text] {
			at, err := scenario.component(a.Name)
			if err == nil {
				events, running := a.Timeline(o.Now)
				parts[at] = newLinePart(scenario.policies[at], events, running)
			}
		}
		for _, u := range units {
			parts[slices.Index(scenario.policies, u.parts[0].policy)] = u.parts[0]
		}
		setStops(cmp.Or(scenario.title, units[0].asset.Class, "Line"), parts, units...)
	}
	return nil
}

// otherMembers reads the assets of the lines that the plan holds only a part of, by their scenario.
func otherMembers(
	ctx context.Context, members map[*solved][]*lineUnit, o Options,
) (map[string][]*records.Asset, error) {
	partial := map[string]bool{}
	for scenario, units := range members {
		if len(units) < len(scenario.policies) {
			partial[scenario.text] = true
		}
	}
	if len(partial) == 0 || o.Records == nil {
		return nil, nil
	}
	wanted := records.Selection{Until: o.Now, Depth: records.Recent}
	err := o.Records.Each(ctx, records.Selection{Depth: records.Bare}, func(a *records.Asset) error {
		if partial[a.Scenario] {
			wanted.Assets = append(wanted.Assets, a.Name)
		}
		return nil
	})
	if err != nil || len(wanted.Assets) == 0 {
		return nil, err
	}
	others := map[string][]*records.Asset{}
	err = o.Records.Each(ctx, wanted, func(a *records.Asset) error {
		others[a.Scenario] = append(others[a.Scenario], a)
		return nil
	})
	return others, err
}

// setStops puts the first stop where the first part falls due. Each part is then renewed at the last stop
// before it is due, and at every k-th from there.
func setStops(name string, parts []*linePart, units ...*lineUnit) {
	l := &line{name: name, first: math.Inf(1), every: parts[0].Line.StopInterval * parts[0].hours}
	for _, p := range parts {
		l.first = min(l.first, p.due())
	}
	for _, p := range parts {
		if p.due() < farthest {
			p.firstStop = int(max(0, math.Floor((p.due()-l.stopTime(0))/l.every+stopTolerance)))
		}
	}
	for _, u := range units {
		u.line = l
	}
}

// listStops makes a window of each stop that holds a job. It lasts as long as its longest job.
func (p *Plan) listStops(o Options) {
	type key struct {
		line *line
		stop int
	}
	windows := map[key]*Window{}
	for _, outlook := range p.Assets {
		for _, j := range outlook.Jobs {
			if j.Status != AtStop {
				continue
			}
			l := outlook.unit.(*lineUnit).line
			w := windows[key{l, j.stop}]
			if w == nil {
				w = &Window{Name: fmt.Sprintf("%s, stop %d", l.name, j.stop+1), Start: o.date(j.at)}
				windows[key{l, j.stop}] = w
				p.Stops = append(p.Stops, w)
			}
			end := o.date(j.at + j.Hours)
			if end.After(w.End) {
				w.End = end
			}
			w.Hours += j.Hours
			j.Stop = w
			j.Start = w.Start
		}
	}
	slices.SortFunc(p.Stops, func(a, b *Window) int {
		return cmp.Or(a.Start.Compare(b.Start), cmp.Compare(a.Name, b.Name))
	})
}
