TIMEOUT = 60

module Clinic
  TIMEOUT = 5
end

require_relative "clinic/clock"
require_relative "clinic/patient"
require_relative "clinic/pager"
require_relative "clinic/records"
require_relative "clinic/frozen_clock"
