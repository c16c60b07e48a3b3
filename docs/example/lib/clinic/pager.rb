class Clinic::Pager
  def seconds_to_answer = TIMEOUT
end
