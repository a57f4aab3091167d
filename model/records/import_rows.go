package records

import (
	"cmp"
	"fmt"
	"time"
)

// file checks a row, and files it under its asset. A bad row leaves no trace.
func (im *importer) file(row int) error {
	kind, err := im.kind(row)
	state := im.statusAt(row)
	switch {
	case state.cancelled && (err != nil || rank(kind) >= 0): // such a row often lacks its type or its dates
		im.leaveOutCancelled(row, state)
		return nil
	case err != nil:
		return err
	case kind != CM && rank(kind) >= 0 && im.isPending(row, state):
		im.Pending++
		im.leaveOut(row, im.pending)
		return nil
	case kind == rowSkipped:
		im.Skipped++
		return nil
	case kind == rowPlant:
		zone, err := LoadZone(im.text(row, colZone))
		if err == nil {
			im.plant = &Plant{Title: im.text(row, colNote), Zone: zone}
		}
		return im.placed(row, err)
	case kind == rowClass:
		return im.fileClass(row)
	}
	name, err := im.assetName(row)
	if err != nil && im.has(colAsset) {
		return err
	}
	g := im.groups[name]
	if g == nil {
		g = &group{}
		if im.Class != "" {
			g.details.Class = &im.Class
		}
	}
	details := g.details
	err = im.details(row, &details)
	if err != nil {
		return err
	}
	err = im.fileEntry(row, kind, state, g)
	if err != nil {
		return err
	}
	g.details = details
	im.groups[name] = g
	return nil
}

func (im *importer) fileClass(row int) error {
	var d Details
	name := tidy(im.text(row, colClass))
	err := cmp.Or(im.details(row, &d), im.placed(row, checkName("class", name)))
	if err == nil {
		im.classes[name] = d.Scenario
	}
	return err
}

func (im *importer) fileEntry(row int, kind Type, state status, g *group) (err error) {
	var o Order
	var clockChanged bool
	isOrder := rank(kind) >= 0
	measures := im.measures(row, kind)
	if isOrder {
		o, clockChanged, err = im.order(row, kind)
	}
	if err == nil && measures {
		_, clockChanged, err = im.reading(row)
	}
	hasLimits := im.given(row, colGauge) || im.given(row, colAlert) || im.given(row, colAlarm)
	namesGauge := measures || hasLimits && (kind == rowLimits || kind == rowAsset)
	if err == nil && namesGauge {
		err = im.limits(row, &Gauge{Name: cmp.Or(im.gaugeName(row), defaultGauge)})
	}
	if err != nil {
		return err
	}
	if isOrder {
		g.addOrder(row, o.Start)
		im.tally.add(im.source, row, o, state, 1)
	}
	if namesGauge {
		g.gauges = append(g.gauges, int32(row))
	}
	if clockChanged {
		im.warnOfRow(row, func() string {
			return fmt.Sprintf("the clocks changed in %s then, so this time may be an hour out; "+
				"an offset such as +01:00 settles it.", im.source.Zone)
		})
	}
	return nil
}

func (g *group) addOrder(row int, start time.Time) {
	if start.Before(g.last) {
		g.falls = cmp.Or(g.falls, int32(row+1))
	} else if len(g.orders) > 0 && start.After(g.last) {
		g.rises = cmp.Or(g.rises, int32(row+1))
	}
	g.orders = append(g.orders, int32(row))
	g.last = start
}
