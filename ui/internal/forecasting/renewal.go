package forecasting

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// renewal is work that may have set a gauge back.
type renewal struct {
	time float64
	note string // empty if only the readings show it
	kind renewalKind

	wasPastLimit bool // the reading before it was
}

// renewalState is what the latest renewal means for a subject's forecast.
type renewalState int

const (
	notRenewed    renewalState = iota
	renewed                    // the series starts at it
	awaitsReading              // no reading has followed it, so the series is that of the unit before
	mayBeRenewed               // the readings fell back with no note, and too lately to be believed
	renewedInVain              // a note tells of it, but the readings went on as before
	unconfirmed                // a note tells of it, but may be of another unit or of work that did not help
)

// startAtRenewals starts each subject at its last renewal. The runs before are the history of all of that name.
func startAtRenewals(subjects []Subject) {
	histories := map[string][]degradation.Series{}
	for i := range subjects {
		s := &subjects[i]
		histories[s.Name] = append(histories[s.Name], s.cutEarlierRuns()...)
	}
	for i := range subjects {
		runs := histories[subjects[i].Name]
		subjects[i].History = runs[:min(len(runs), maxUnits)]
	}
}

// cutEarlierRuns leaves the subject with its readings since the last renewal, and returns the runs before that.
func (s *Subject) cutEarlierRuns() (runs []degradation.Series) {
	w := s.newWear()
	noted := s.notedRenewals()
	start := 0
	for i := 1; i <= len(s.Values); i++ {
		event, isNoted := noted[i]
		state := notRenewed
		switch {
		case isNoted && i < len(s.Values) && w.improves(start, i):
			state = renewed
		case isNoted && i+1 < len(s.Values) && w.improves(start, i+1): // the reading beside the note led to the work
			noted[i+1] = event
		case isNoted && (i == len(s.Values) || i+1 == len(s.Values) && s.Times[i] == event.time):
			isBesideReading := i < len(s.Values)
			isPastLimit := w.values[len(w.values)-1] >= w.limit
			switch {
			case !event.kind.setsBack(s.measures()):
			case s.isOtherTagIn(event.note) || isBesideReading && !isPastLimit:
				state = unconfirmed
			default:
				state = awaitsReading
			}
		case isNoted && event.kind.setsBack(s.measures()):
			state = renewedInVain
		case i < len(s.Values):
			state = w.fallsBack(start, i)
			event = renewal{time: s.Times[i]}
		}
		if state == notRenewed || state == renewedInVain && s.state == renewed {
			continue
		}
		event.wasPastLimit = w.values[i-1] >= w.limit
		s.state, s.renewal = state, event
		if state == renewed {
			runs = append(runs, degradation.Series{Times: s.Times[start:i], Values: s.Values[start:i]})
			s.earlierStep = (s.Times[i] - s.Times[start]) / float64(i-start)
			start = i
		}
	}
	s.Series = forecast.Series{Times: s.Times[start:], Values: s.Values[start:]}
	return runs
}

// tagPattern matches the tag of a unit, such as P-2 or FN101B.
var tagPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b[A-Z]{1,3}-?\d{1,4}[A-Z]?\b`) })

// isOtherTagIn reports whether a note has tags, and none is in the name of the subject's unit or gauge.
func (s *Subject) isOtherTagIn(note string) bool {
	tags := tagPattern().FindAllString(note[:min(len(note), maxNote)], -1)
	name := string(newPhrase(s.Owner + " " + s.Name))
	isOwn := func(tag string) bool { return strings.Contains(name, string(newPhrase(tag))) }
	return tags != nil && !slices.ContainsFunc(tags, isOwn)
}

// notedRenewals gives the renewals by the first reading at or after each. A note that is repeated from one reading
// to the next counts once.
func (s *Subject) notedRenewals() map[int]renewal {
	slices.SortStableFunc(s.renewals, func(a, b renewal) int { return cmp.Compare(a.time, b.time) })
	noted := map[int]renewal{}
	lastAt, lastNote := 0, ""
	for _, event := range s.renewals {
		at, _ := slices.BinarySearch(s.Times, event.time)
		isRepeat := event.note == lastNote && at <= lastAt+1
		isPlanned := s.Dated && event.time > max(hoursPerDay, s.lastTime())
		if !isRepeat && !isPlanned && event.kind >= noted[at].kind {
			noted[at] = event
		}
		lastAt, lastNote = at, event.note
	}
	return noted
}

// wear is a subject's readings, signed so that higher is worse.
type wear struct {
	values []float64
	limit  float64 // +Inf if there is none
	noise  float64 // the median second difference, which is about 1.65 standard deviations of a reading
}

func (s *Subject) newWear() wear {
	sign := 1.0
	if s.Falling {
		sign = -1
	}
	w := wear{values: report.ListOf(s.Values, func(value float64) float64 { return sign * value }), limit: math.Inf(1)}
	if s.lastLimit().Known {
		w.limit = sign * s.lastLimit().Value
	}
	var bends []float64
	const sampled = 1000 // of a long series
	for i := 2; i < len(w.values); i += 1 + len(w.values)/sampled {
		bends = append(bends, math.Abs(w.values[i]-2*w.values[i-1]+w.values[i-2]))
	}
	w.noise = median(bends)
	return w
}

// baseline is the best of a run's first readings.
func (w wear) baseline(start, end int) float64 { return slices.Min(w.values[start:min(end, start+3)]) }

// improves reports whether reading i bears out a note of a renewal: it undoes a third of the run's wear, and is a
// step that the noise does not explain or goes most of the way back.
func (w wear) improves(start, i int) bool {
	fall := w.values[i-1] - w.values[i]
	rise := w.values[i-1] - w.baseline(start, i)
	isClear := fall > 2*w.noise || fall > rise*2/3 && fall > math.Abs(w.values[i-1])/4
	return fall > rise/3 && isClear
}

// fallsBack says whether reading i is a renewal that no note tells of. In one clear step, it goes from a level that
// was held, and was well on the way to the limit, to that at which the run began. A machine that stands still reads
// far less than that. The readings that follow must bear it out, and more of them if the limit was passed.
func (w wear) fallsBack(start, i int) renewalState {
	const held = 3
	top, now := w.values[i-1], w.values[i]
	fall := top - now
	if i-start < held || fall <= 5*w.noise {
		return notRenewed
	}
	baseline := w.baseline(start, i)
	rise := top - baseline
	before := w.values[i-held : i]
	wasHeld := before[0] > baseline+rise/6 && before[1] > baseline+rise/3
	wasWorn := i-start > held && rise > (w.limit-baseline)/3 && wasHeld
	isBack := math.Abs(now-baseline) < 0.3*rise && math.Abs(now) > math.Abs(baseline)/2
	// A run that began past the limit has no baseline to go by.
	isMended := baseline >= w.limit && slices.Min(before) >= w.limit && w.limit-now > fall/3 &&
		math.Abs(now) > math.Abs(top)/10
	after := w.values[i:min(len(w.values), i+held)]
	switch {
	case !(wasWorn && isBack || isMended) || slices.Max(after) > top-fall/3:
		return notRenewed
	case len(after) == held, len(after) > 1 && top < w.limit:
		return renewed
	}
	return mayBeRenewed
}

// quoted writes a user's text in a sentence.
func quoted(text string) string {
	const most = 40
	text = strings.Join(strings.Fields(text), " ")
	letters := []rune(text)
	if len(letters) > most {
		text = string(letters[:most-1]) + "…"
	}
	return fmt.Sprintf("%q", text)
}
