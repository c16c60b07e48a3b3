module Clinic
  class Clock
    def now = Time.now
  end
end
