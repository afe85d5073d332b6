export const canvasSheet = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (500),Homework 1 (501),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
"One, Student",101,0001,s01,Section A,4.00,,80.00
"Two, Student",102,0002,s02,"Section A",EX,,
"Three, Student",103,0003,s03,Section A,,,
`;

export const moodleSheet = `\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 11","Student One",s01@example.edu,"Submitted for grading",,100.00,Yes,"Monday, 2 March 2026, 9:00 AM",-,"Two
lines, ""quoted"""
"Participant 12","Student Two",s02@example.edu,"Submitted for grading - 2 hours late",,100.00,Yes,"Monday, 2 March 2026, 2:00 PM",-,
"Participant 13","Student Three",s03@example.edu,"No submission",,100.00,Yes,-,-,
`;
