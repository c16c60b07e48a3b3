module FrozenClock
  def now = Time.at(0)
end

Clinic::Clock.include FrozenClock
