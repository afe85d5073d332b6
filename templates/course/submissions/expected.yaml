# The verdicts that `casejudge verify` demands: they show that the cases catch each mistake.
student-01: { sum: AC }
student-02: { sum: WA } # keeps the sum in 32 bits
student-03: { sum: RE } # crashes when there are no numbers
