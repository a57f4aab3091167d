package dialog

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

// Item is a line of a picker.
type Item struct {
	Name   string
	Note   string // stands beside the name
	Detail string // stands in the footer while the item has the cursor
	Do     func() // runs after the picker has closed
}

type picker struct {
	overlay
	title    string
	items    []Item
	fallback func(typed string)
	filter   *Input
	cursor   int // among the matches
	top      int // the first match in sight
}

// Pick opens a list that typing filters. If fallback is not nil, it takes text that matches nothing, as
// the name of a file.
func Pick(common *screen.Common, title string, items []Item, fallback func(typed string)) {
	common.Push(&picker{overlay: overlay{common}, title: title, items: items, fallback: fallback, filter: NewInput("")})
}

// MatchesFilter reports whether text holds every word of a filter, in any case.
func MatchesFilter(text, filter string) bool {
	text = strings.ToLower(text)
	for word := range strings.FieldsSeq(strings.ToLower(filter)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// matches returns the items that pass the filter: an exact name, then other names, then notes.
func (p *picker) matches() []Item {
	filter := p.filter.Text()
	var byName, byNote []Item
	for _, item := range p.items {
		switch {
		case strings.EqualFold(item.Name, filter):
			byName = slices.Insert(byName, 0, item)
		case MatchesFilter(item.Name, filter):
			byName = append(byName, item)
		case MatchesFilter(item.Name+" "+item.Note, filter):
			byNote = append(byNote, item)
		}
	}
	return append(byName, byNote...)
}

func (p *picker) Draw(a plot.Area) {
	box := centred(a, min(a.W, 110), min(a.H, max(8, len(p.items)+4))).Box(p.title, true)
	x := box.Write(1, 0, "Filter ", plot.Muted)
	p.filter.Draw(box.Part(x, 0, min(40, box.W-x-1), 1))

	list := box.Below(2)
	nameWidth := 0
	for _, item := range p.items {
		nameWidth = max(nameWidth, min(list.W/2, a.Width(item.Name)))
	}
	matches := p.matches()
	if len(matches) == 0 {
		list.Fit(1, 0, "Nothing in the list matches.", plot.Muted)
	}
	p.top = plot.Follow(p.top, p.cursor, list.H, len(matches))
	for y, item := range matches[p.top:min(len(matches), p.top+list.H)] {
		line := list.Part(0, y, list.W-1, 1)
		line.Write(1, 0, a.Cut(item.Name, nameWidth), plot.Plain)
		line.Fit(nameWidth+3, 0, item.Note, plot.Muted)
		if p.top+y == p.cursor {
			line.Restyle(plot.Picked)
		}
		p.common.OnClick(line, func() {
			p.common.Dismiss(p)
			item.Do()
		})
	}
	list.More(p.top > 0, p.top+list.H < len(matches))
}

func (p *picker) HandleInput(msg tea.Msg) {
	if p.filter.HandleInput(msg) {
		p.cursor = 0
	}
}

func (p *picker) Hint() screen.Notice {
	matches := p.matches()
	switch {
	case len(matches) > 0:
		return screen.Notice{Text: matches[p.cursor].Detail}
	case p.fallback != nil:
		return screen.Notice{Text: "Enter takes what you typed as the name of a file."}
	}
	return screen.Notice{}
}

func (p *picker) Bindings() []screen.Binding {
	matches := p.matches()
	move := func(key string) { p.cursor = max(0, min(p.cursor+screen.Steps(key), len(matches)-1)) }
	choose := func(string) {
		p.common.Dismiss(p)
		if len(matches) > 0 {
			matches[p.cursor].Do()
		} else {
			p.fallback(strings.TrimSpace(p.filter.Text()))
		}
	}
	return []screen.Binding{
		{Keys: "up down pgup pgdown", Label: "↑↓", Verb: "move", Do: move},
		{Keys: "enter", Verb: "choose", Disabled: len(matches) == 0 && p.fallback == nil, Do: choose},
		p.common.Back("esc", p),
	}
}
