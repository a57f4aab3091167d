package plantview

import "overhaul/ui/internal/plant"

type ListScreen = listScreen

func (s *listScreen) Planned() *plant.Planned { return s.planned }
func (s *listScreen) Refresh()                { s.refresh() }
