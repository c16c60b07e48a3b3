module Clinic
  class Records
    def read(file_path)
      File.read(file_path)
    rescue SystemCallError
      warn "cannot read #{filepath}"
    end
  end
end
