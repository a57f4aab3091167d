package records

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"io/fs"
	"slices"

	codes "modernc.org/sqlite/lib"
)

// Calendar is what a file remembers of the calendars that were exported from it, so that an event keeps its
// identity from one export to the next.
type Calendar struct {
	Title  string                 // the plant's when events first went out; a change to it is not kept
	Assets map[string]AssetEvents // by the asset's name
}

// AssetEvents are the events of an asset's jobs, the next first.
type AssetEvents struct {
	LastWork int64           `json:"last_work"` // the Unix time of the work that they follow
	Events   []CalendarEvent `json:"events"`
}

// CalendarEvent is an event as it was last exported.
type CalendarEvent struct {
	UID      string `json:"uid"`
	Sequence int    `json:"sequence"` // how often it has moved
	Time     string `json:"time"`     // in any form that differs when it moves
}

// UpdateCalendar lets update change what the file remembers, and keeps the changes if it can. A file that cannot
// be written is only read, which is no fault. Update may be called twice, and then the second call counts.
func (f File) UpdateCalendar(ctx context.Context, update func(*Calendar)) error {
	if !f.ReadOnly {
		err := f.transact(ctx, writing, func(s *session) error { return s.updateCalendar(update) })
		unwritable := []int{codes.SQLITE_READONLY, codes.SQLITE_CANTOPEN, codes.SQLITE_PERM}
		if !slices.Contains(unwritable, code(err)) && !errors.Is(err, fs.ErrPermission) {
			return f.explain(err)
		}
	}
	return f.within(ctx, reading, func(s *session) error {
		calendar, err := s.calendar()
		if err == nil {
			update(calendar)
		}
		return err
	})
}

func (s *session) calendar() (*Calendar, error) {
	title, err := one[string](s, "SELECT value FROM setting WHERE name IN ('calendar_title', 'title') ORDER BY name")
	calendar := &Calendar{Title: title, Assets: map[string]AssetEvents{}}
	if err != nil || s.schema < 2 {
		return calendar, err
	}
	const query = "SELECT name, events FROM calendar JOIN asset ON asset.id = asset"
	return calendar, s.each(query, func(rows *sql.Rows) error {
		var name string
		var text []byte
		var events AssetEvents
		err := rows.Scan(&name, &text)
		if err == nil && json.Unmarshal(text, &events) == nil { // a damaged row is made afresh
			calendar.Assets[name] = events
		}
		return err
	})
}

func (s *session) updateCalendar(update func(*Calendar)) error {
	calendar, err := s.calendar()
	if err != nil {
		return err
	}
	err = s.set("calendar_title", calendar.Title)
	if err != nil {
		return err
	}
	update(calendar)
	for name, events := range calendar.Assets {
		text, err := json.Marshal(events)
		if err != nil {
			return err
		}
		err = s.do("INSERT OR REPLACE INTO calendar SELECT id, ? FROM asset WHERE name = ?", string(text), name)
		if err != nil {
			return err
		}
	}
	return nil
}
