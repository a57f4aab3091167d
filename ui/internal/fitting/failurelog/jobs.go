package failurelog

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// A log of work or of outages has times that are no ages: how long each job took, and when it began and ended. This
// file tells those from lives, by how short they are beside the calendar.

// jobColumns says which columns are about jobs.
type jobColumns struct {
	spans   bool // the start and the end date
	lengths bool // the column that is headed as a time
}

// jobRows is how many rows decide that.
const jobRows = 2000

// jobs looks at the table once.
func (r *reader) jobs() jobColumns {
	if r.knownJobs == nil {
		r.knownJobs = new(r.findJobs())
	}
	return *r.knownJobs
}

func (r *reader) findJobs() (jobs jobColumns) {
	const (
		spanShare   = 0.15    // of the time between a system's jobs, under which a span is a job
		lengthShare = 0.02    // of that time, or of a dated life, under which a length is a job's
		longestJob  = 14 * 24 // hours
	)
	startAt, endAt := r.Locate(installedRole), r.Locate(dateRole)
	if startAt < 0 && endAt < 0 {
		return jobs
	}
	starts, ends := r.hoursOfDates(startAt), r.hoursOfDates(endAt)
	var spans []float64
	for row, start := range starts {
		end, hasEnd := ends[row]
		if hasEnd {
			spans = append(spans, end-start)
		}
	}
	span := median(spans)
	isInstallation := r.Mentions(startAt, "install") || r.Overrides(installedRole.Column)
	if len(starts) == 0 || isInstallation {
		starts = ends
	}
	gap := r.medianGap(starts)
	jobs.spans = !isInstallation && len(spans) > 0 && span < spanShare*gap && span < longestJob
	if isInstallation {
		gap = span
	}
	if gap == 0 {
		return jobs
	}
	length, isKnown := r.medianLength()
	jobs.lengths = isKnown && length < longestJob && (length < lengthShare*gap || jobs.spans && length <= 2*span+24)
	return jobs
}

// hoursOfDates returns a column's dates by row, in hours since 1970.
func (r *reader) hoursOfDates(at int) map[int]float64 {
	hours := map[int]float64{}
	if at < 0 {
		return hours
	}
	dates, _ := r.Dates(at) // any question is asked when the column is taken
	for row := range min(r.Len(), jobRows) {
		date, err := dates.At(row)
		if err == nil {
			hours[row] = float64(date.Unix()) / 3600
		}
	}
	return hours
}

// medianGap is the usual time between a system's rows, or 0 if none has two. With no column of systems, all rows are
// of one.
func (r *reader) medianGap(dates map[int]float64) float64 {
	systemAt := r.Locate(SystemRole)
	bySystem := map[string][]float64{}
	for row, date := range dates {
		name := strings.ToLower(r.Cell(row, systemAt))
		bySystem[name] = append(bySystem[name], date)
	}
	var gaps []float64
	for _, own := range bySystem {
		slices.Sort(own)
		own = slices.Compact(own)
		for i := 1; i < len(own); i++ {
			gaps = append(gaps, own[i]-own[i-1])
		}
	}
	return median(gaps)
}

// medianLength is the usual value of the column of times, in hours. It is not known if the table says that the column
// holds ages: by its name, by its heading, or by marking some units as still running.
func (r *reader) medianLength() (hours float64, isKnown bool) {
	at := r.timeColumn()
	saysAges := r.Mentions(at, "running", "life", "between", "survival", "cycle", "km", "mile") ||
		r.headedBy(at, meterWords) ||
		r.Mentions(at, "failure") && !r.Mentions(at, "duration")
	hasSurvivors := r.vocabulary(r.Locate(EventRole)).holds(running, no) || r.has(censoredRole)
	if at < 0 || r.HasDates(at) || r.Overrides(timeRole.Column) || saysAges || hasSurvivors {
		return 0, false
	}
	unit, isTime := hoursIn(HeadingUnit(r.Table, at))
	if HeadingUnit(r.Table, at) == "" {
		unit, isTime = 1, r.Mentions(at, "duration") || r.Holds(at, sheet.Lengths)
	}
	lengths, _ := r.Durations(at) // any question is asked when the column is taken
	var all []float64
	for row := range min(r.Len(), jobRows) {
		length, inHours, err := lengths.At(row)
		switch {
		case err != nil:
		case inHours:
			all = append(all, length)
		default:
			all = append(all, length*unit)
		}
	}
	return median(all), isTime && len(all) > 0
}

// median sorts its values. That of none is 0.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}
