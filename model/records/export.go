package records

import (
	"cmp"
	"context"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"time"
)

// line is one row of an export.
type line [colOccurrence + 1]string

// Export writes the chosen assets as one CSV table, which Import takes back whole: the plant, its classes,
// and each asset with its scenario, orders, limits and readings. Times carry their offsets.
func (f File) Export(ctx context.Context, which Selection, to io.Writer) error {
	out := csv.NewWriter(to)
	put := func(l line) { _ = out.Write(l[:]) } // Error reports it
	err := f.within(ctx, reading, func(s *session) error {
		var header line
		for c := range header {
			header[c] = roles[c].Name
		}
		put(header)
		title, err := s.setting("title")
		if err != nil {
			return err
		}
		put(line{colType: string(rowPlant), colNote: guard(title), colZone: s.zone.String()})
		assets, err := s.choose(which)
		if err != nil {
			return err
		}
		classes, scenarios, err := s.classes()
		if err != nil {
			return err
		}
		everything := which.Assets == nil && which.Class == ""
		for _, class := range classes {
			if everything || slices.ContainsFunc(assets, func(a Asset) bool { return a.Class == class }) {
				put(line{colType: string(rowClass), colClass: guard(class), colScenario: scenarios[class]})
			}
		}
		for _, a := range assets {
			err = s.history(&a, which)
			if err == nil {
				err = out.Error()
			}
			if err != nil {
				return err
			}
			a.export(put)
		}
		return nil
	})
	out.Flush()
	return cmp.Or(err, out.Error())
}

func (a *Asset) export(put func(line)) {
	name := guard(a.Name)
	own := a.Scenario
	if a.Inherited {
		own = ""
	}
	put(line{
		colAsset: name, colType: string(rowAsset), colClass: guard(a.Class), colScenario: own,
		colCriticality: Optional{a.Criticality, true}.written(),
		colJobHours:    Optional{a.JobHours, a.JobHours > 0}.written(),
	})
	alike := map[content]int{} // orders with one start that say the same, which an import must not take for repeats
	for i, o := range a.Orders {
		if i > 0 && !o.Start.Equal(a.Orders[i-1].Start) {
			clear(alike)
		}
		alike[o.content()]++
		occurrence := Optional{float64(alike[o.content()]), alike[o.content()] > 1}
		put(line{
			colOrder: guard(o.Number), colAsset: name, colType: string(o.Type),
			colStart: written(o.Start), colEnd: written(o.End), colCost: o.Cost.written(),
			colFinding: o.Finding(), colNote: guard(o.Note), colOccurrence: occurrence.written(),
		})
	}
	for _, g := range a.Gauges {
		worse := "higher"
		if g.Falling {
			worse = "lower"
		}
		put(line{
			colAsset: name, colType: string(rowLimits), colGauge: guard(g.Name), colUnit: guard(g.Unit),
			colAlert: g.Alert.written(), colAlarm: g.Alarm.written(), colWorse: worse,
		})
		for _, r := range g.Readings {
			put(line{
				colAsset: name, colType: string(rowReading), colGauge: guard(g.Name),
				colStart: written(r.Time), colValue: Optional{r.Value, true}.written(),
			})
		}
	}
}

// Finding is "clean" or "defect" for an inspection, and otherwise "".
func (o Order) Finding() string {
	switch {
	case o.Defect:
		return "defect"
	case o.Type == Inspection:
		return "clean"
	}
	return ""
}

func written(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	_, east := t.Zone()
	if east%60 != 0 { // a local mean time, whose seconds an offset cannot hold
		t = t.UTC()
	}
	return t.Format("2006-01-02 15:04:05-07:00")
}

func (o Optional) written() string {
	if !o.Known {
		return ""
	}
	text := strconv.FormatFloat(o.Value, 'f', -1, 64)
	if len(text) < 30 {
		return text
	}
	return strconv.FormatFloat(o.Value, 'g', -1, 64)
}
