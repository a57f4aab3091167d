package forecasting

import (
	"slices"
	"time"

	"overhaul/model/records"
)

// chooseOne keeps the rows of one asset, and returns its name.
func (t *seriesTable) chooseOne(choice SeriesChoice) (string, error) {
	owner, err := t.choose(assetRole, choice.Asset, t.cellsOf(t.assetAt))
	if err == nil {
		_, err = t.choose(gaugeRole, choice.Gauge, t.cellsOf(t.gaugeAt))
	}
	return owner, err
}

// runs reads the times between failures, or the ages at failure.
func (t *seriesTable) runs(choice SeriesChoice) ([]Subject, error) {
	owner, err := t.chooseOne(choice)
	if err != nil {
		return nil, err
	}
	var runs []float64
	numbers := t.NumbersIn(t.valueAt)
	t.eachChosen(func(row int) error {
		run, err := numbers.At(row)
		if err != nil {
			return err
		}
		if run < 0 {
			return t.Errorf(row, t.valueAt, "found %g; a time to failure is 0 or more", run)
		}
		runs = append(runs, run)
		return nil
	})
	if choice.Ages {
		slices.Sort(runs)
		for i := len(runs) - 1; i > 0; i-- {
			runs[i] -= runs[i-1]
		}
	} else if slices.IsSorted(runs) {
		t.Warn("These times only rise. If they are ages at failure, and not the times between failures, add --ages.")
	}
	return []Subject{failures(owner, t.Unit(t.valueAt), runs)}, nil
}

// failureDates takes each row as a work order, and as a failure if the table gives no types.
func (s Site) failureDates(t *seriesTable, choice SeriesChoice) ([]Subject, error) {
	owner, err := t.chooseOne(choice)
	if err != nil {
		return nil, err
	}
	typeAt, endAt := t.Take(typeRole), t.Take(endRole)
	starts := records.TimesIn(t.Reader, t.timeAt, t.Take(startClockRole), s.Now.Location())
	ends := records.TimesIn(t.Reader, endAt, t.Take(endClockRole), s.Now.Location())
	a := &records.Asset{Name: owner}
	t.eachChosen(func(row int) (err error) {
		o := records.Order{Type: records.CM}
		o.Start, _, err = starts.At(row, time.Time{})
		if err == nil && ends.Given(row) {
			o.End, _, err = ends.At(row, time.Time{})
		}
		if err != nil {
			return err
		}
		if typeAt >= 0 {
			o.Type, err = records.ParseType(t.Cell(row, typeAt))
		}
		switch {
		case err != nil:
			return t.Errorf(row, typeAt, "%v", err)
		case o.Done().Before(o.Start):
			return t.Errorf(row, endAt, "the end is before the start")
		}
		a.Orders = append(a.Orders, o)
		return nil
	})
	if len(a.Orders) == 0 {
		return nil, nil
	}
	slices.SortStableFunc(a.Orders, func(x, y records.Order) int { return x.Start.Compare(y.Start) })
	s.Now = a.Orders[len(a.Orders)-1].Start
	return []Subject{s.Failures(a)}, nil
}
